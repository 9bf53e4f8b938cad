/** Test functions of the cross-entropy papers, for any number of variables unless it is fixed. */

export type Objective = (x: number[]) => number;

export function sum(
  x: readonly number[],
  term: (value: number, i: number) => number = (value) => value,
): number {
  let total = 0;
  for (let i = 0; i < x.length; i++) total += term(x[i], i);
  return total;
}

export function rosenbrock(x: number[]): number {
  let total = 0;
  for (let i = 0; i + 1 < x.length; i++) total += 100 * (x[i + 1] - x[i] * x[i]) ** 2 + (x[i] - 1) ** 2;
  return total;
}

/** Zero at (0.9, …, 0.9). */
export function trigonometric(x: number[]): number {
  return sum(x, (value) => {
    const square = (value - 0.9) ** 2;
    return 8 * Math.sin(7 * square) ** 2 + 6 * Math.sin(14 * square) ** 2 + square;
  });
}

/** CEopt's example 1. The minimum is 0.2 less 6e-8, at 2. */
export function gaussianMixture([x]: number[]): number {
  return 1 - 0.8 * Math.exp(-((x - 2) ** 2)) - 0.5 * Math.exp(-((x + 2) ** 2));
}

export const PEAKS_MINIMUM = -6.551133;

export function peaks([x, y]: number[]): number {
  return (
    3 * (1 - x) ** 2 * Math.exp(-x * x - (y + 1) ** 2) -
    10 * (x / 5 - x ** 3 - y ** 5) * Math.exp(-x * x - y * y) -
    Math.exp(-((x + 1) ** 2) - y * y) / 3
  );
}

/** Wells at `centres`, each as deep as the inverse of its `width`. */
export function shekel(centres: number[][], widths: number[]): Objective {
  return (x) => -sum(widths, (width, i) => 1 / (width + sum(x, (value, j) => (value - centres[i][j]) ** 2)));
}

/** As cheap as an objective gets, for timing the search itself. */
export function bowl(x: number[]): number {
  let total = 0;
  for (let j = 0; j < x.length; j++) total += (x[j] - 1.5) * (x[j] - 1.5);
  return total;
}
