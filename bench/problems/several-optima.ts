/** Functions with several optima, all of which are known. */
import { type Problem, real, type Variable } from 'ceopt';
import { sum } from './functions.js';

export interface SeveralOptima {
  name: string;
  problem: Problem<Variable<number[]>>;
  /** The global ones. */
  optima: number[][];
}

export const twoPeaks: SeveralOptima = {
  name: 'Example 3.2',
  problem: {
    variables: real(-20, 20, { size: 1 }),
    sense: 'maximize',
    objective: ([x]) => 150 * Math.exp(-(x * x) / 5) + 2 * x * x - x ** 4 / 200,
  },
  optima: [[-10 * Math.SQRT2], [10 * Math.SQRT2]],
};

export const himmelblau: SeveralOptima = {
  name: 'Himmelblau',
  problem: {
    variables: real(-6, 6, { size: 2 }),
    objective: ([x, y]) => (x * x + y - 11) ** 2 + (x + y * y - 7) ** 2,
  },
  optima: [
    [3, 2],
    [-2.805118, 3.131312],
    [-3.77931, -3.283186],
    [3.584428, -1.848126],
  ],
};

/** Every way to give each of `size` coordinates one of the values. */
function lattice(values: number[], size: number): number[][] {
  return size === 0
    ? [[]]
    : lattice(values, size - 1).flatMap((rest) => values.map((value) => [...rest, value]));
}

export const severalOptima: SeveralOptima[] = [
  twoPeaks,
  himmelblau,
  {
    name: 'double wells, 4 variables',
    problem: {
      variables: real(-2, 3, { size: 4 }),
      objective: (x) => sum(x, (value) => (value * value - 1) ** 2),
    },
    optima: lattice([-1, 1], 4),
  },
  {
    name: 'Vincent, 2 variables',
    problem: {
      variables: real(0.25, 10, { size: 2 }),
      objective: (x) => -sum(x, (value) => Math.sin(10 * Math.log(value))),
    },
    optima: lattice(
      [-2, -1, 0, 1, 2, 3].map((k) => Math.exp((Math.PI / 2 + 2 * Math.PI * k) / 10)),
      2,
    ),
  },
];

export function countFound(wanted: number[][], found: { x: number[] }[] = [], tolerance = 1e-4): number {
  return wanted.filter((point) =>
    found.some(({ x }) => x.every((value, j) => Math.abs(value - point[j]) < tolerance)),
  ).length;
}
