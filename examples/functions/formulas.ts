/** Test functions for any number of variables. */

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

export function griewank(x: number[]): number {
  return (
    1 +
    sum(x, (value) => value * value) / 4000 -
    x.reduce((product, value, i) => product * Math.cos(value / Math.sqrt(i + 1)), 1)
  );
}

/** Wells at `centres`, each as deep as the inverse of its `width`. */
export function shekel(centres: number[][], widths: number[]): Objective {
  return (x) => -sum(widths, (width, i) => 1 / (width + sum(x, (value, j) => (value - centres[i][j]) ** 2)));
}
