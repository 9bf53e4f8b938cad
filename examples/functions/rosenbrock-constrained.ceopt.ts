// Rosenbrock's valley in ten variables, with limits on their sum s and their sum of squares q.
// From Kroese, Porotsky and Rubinstein (2006), table 10.
import { defineProblem, type Problem, real, type Variable } from 'ceopt';
import { rosenbrock, sum } from './formulas.js';

export const limits = {
  's ≤ −8': (s) => [s + 8],
  's ≤ −10': (s) => [s + 10],
  's ≤ −15': (s) => [s + 15],
  's ≥ 15': (s) => [15 - s],
  's ≤ −8, q ≥ 8': (s, q) => [s + 8, 8 - q],
  's ≤ −8, q ≥ 15': (s, q) => [s + 8, 15 - q],
  's ≤ −8, q ≥ 22.5': (s, q) => [s + 8, 22.5 - q],
  // The last row as printed admits only (1.5, …, 1.5). The value printed beside it fits the next.
  's ≥ 15, q ≤ 22.5': (s, q) => [15 - s, q - 22.5],
  '15 ≤ q ≤ 22.5': (_, q) => [15 - q, q - 22.5],
} satisfies Record<string, (s: number, q: number) => number[]>;

const square = (value: number): number => value * value;

export function rosenbrockUnder(row: keyof typeof limits): Problem<Variable<number[]>> {
  return defineProblem({
    name: `Rosenbrock, ${row}`,
    variables: real(-10, 10, { size: 10 }),
    objective: rosenbrock,
    inequalities: (x) => limits[row](sum(x), sum(x, square)), // each ≤ 0
  });
}

export default rosenbrockUnder('s ≤ −8, q ≥ 15'); // the minimum is 1763.772737
