/** Objectives as real simulators give them: printed with five digits, with a solver's error, or with noise. */
import { choice, integer, type Problem, type Result, real } from 'ceopt';
import { solveOde } from 'ceopt/toolkit';
import { Random } from '../../src/engine/random/random.js';
import { sum } from './functions.js';

export interface RoughCase {
  name: string;
  problem: Problem;
  budget: number;
  isRight(result: Result): boolean;
}

export const printed = (value: number): number => Number(value.toPrecision(5));

const stress = (width: number, height: number, i: number): number =>
  (3e5 * (5 - i)) / (width * height * height);
/** Each segment is fully stressed at the largest ratio of height to width. */
export const LIGHTEST_BEAM = sum(
  [0, 1, 2, 3, 4],
  (i) => 7850 * 20 * ((3e5 * (5 - i)) / (400 * 1.4e8)) ** (2 / 3),
);

/** A stepped cantilever, with its stresses in Pa. */
export function beam(print: (value: number) => number): Problem {
  return {
    variables: { b: real(0.005, 0.1, { size: 5 }), h: real(0.1, 1, { size: 5 }) },
    objective: ({ b, h }: { b: number[]; h: number[] }) => ({
      value: print(7850 * sum(b, (width, i) => width * h[i])),
      inequalities: [
        ...b.map((width, i) => print(stress(width, h[i], i)) - 1.4e8),
        ...b.map((width, i) => h[i] - 20 * width),
      ],
    }),
  } as Problem;
}

function epidemic(): RoughCase {
  const times = Array.from({ length: 21 }, (_, i) => 6 * i);
  const infected = ([b, s, c, w]: number[], tolerance: number): number[] =>
    solveOde(
      (_, [S, E, I]) => [-b * S * I + w * (1 - S - E - I), b * S * I - s * E, s * E - c * I],
      [0.999, 0, 0.001],
      times,
      {
        relativeTolerance: tolerance,
        absoluteTolerance: tolerance / 1000,
      },
    ).map((state) => state[2]);
  const random = Random.fromSeed(8);
  const truth = [0.7, 0.25, 0.15, 0.02];
  const measured = infected(truth, 1e-10).map((value) => value + 0.003 * random.normal());
  const misfit = (rates: number[], tolerance: number): number =>
    sum(infected(rates, tolerance), (value, i) => (value - measured[i]) ** 2);
  return {
    name: 'four rates, through a solver at a tolerance of 1e-3',
    problem: {
      variables: real([0.05, 0.05, 0.02, 0], [2, 1, 1, 0.2]),
      objective: (rates) => misfit(rates as number[], 1e-3),
    },
    budget: 500,
    // A least-squares fit is better than the rates that made the data.
    isRight: ({ x }) => misfit(x as number[], 1e-10) <= misfit(truth, 1e-10),
  };
}

const bowl = (x: number[]): number => 1 + sum(x, (value, i) => (value - 0.5 * i) ** 2);
const saturated = (q: number): number => q / (1 + q);

/** The best family is the worst until it is tuned. */
const families = {
  variables: {
    family: choice(['linear', 'trees', 'net']),
    ridge: real(1e-6, 100, { log: true, when: { family: 'linear' } }),
    depth: integer(1, 16, { when: { family: 'trees' } }),
    shrink: real(1e-3, 1, { log: true, when: { family: 'trees' } }),
    layers: integer(1, 8, { when: { family: 'net' } }),
    rate: real(1e-6, 1, { log: true, when: { family: 'net' } }),
    drop: real(0, 0.9, { when: { family: 'net' } }),
  },
  objective(x: Record<string, number> & { family: string }): number {
    if (x.family === 'linear') return 0.2 + 0.05 * saturated((Math.log10(x.ridge) + 1) ** 2);
    if (x.family === 'trees')
      return 0.12 + 0.1 * saturated(((x.depth - 6) / 4) ** 2 + (Math.log10(x.shrink) + 1.2) ** 2);
    return (
      0.08 +
      0.4 * saturated(((x.layers - 3) / 3) ** 2 + (Math.log10(x.rate) + 3.7) ** 2 + (3 * (x.drop - 0.2)) ** 2)
    );
  },
} as Problem;

export const roughCases: RoughCase[] = [
  {
    name: 'a beam of 10 variables, printed with five digits',
    problem: beam(printed),
    budget: 1000,
    isRight: ({ feasible, value }) => feasible && value <= 1.01 * LIGHTEST_BEAM,
  },
  epidemic(),
  {
    name: 'a bowl of 4 variables with noise that is not declared',
    problem: {
      variables: real(-5, 5, { size: 4 }),
      objective: (x, { normal }) => bowl(x as number[]) + 0.1 * normal(),
    },
    budget: 2000,
    isRight: ({ x, value, converged }) =>
      !converged && bowl(x as number[]) < 1.1 && Math.abs(value - bowl(x as number[])) < 0.2,
  },
  {
    name: 'three model families, with conditions',
    problem: families,
    budget: 200,
    isRight: ({ value }) => value <= 0.1,
  },
];
