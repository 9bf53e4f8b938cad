/** The seven functions of Fu, Hu and Marcus (2006), with the budgets and best means of its table I. */
import { box, type Case } from './case.js';
import { type Objective, rosenbrock, shekel, sum, trigonometric } from './functions.js';

export interface MrasCase extends Case {
  budget: number;
  /** The best mean in the paper's table, as printed. */
  bestInPaper: string;
}

function foxholes([a, b]: number[]): number {
  let total = 0.002;
  for (let j = 0; j < 25; j++) {
    total += 1 / (j + 1 + (a - 16 * ((j % 5) - 2)) ** 6 + (b - 16 * (Math.floor(j / 5) - 2)) ** 6);
  }
  return 1 / total;
}

function powell(x: number[]): number {
  let total = 0;
  for (let i = 1; i + 2 < x.length; i++) {
    total += (x[i - 1] + 10 * x[i]) ** 2 + 5 * (x[i + 1] - x[i + 2]) ** 2;
    total += ((x[i] - 2 * x[i + 1]) ** 2) ** 2 + 10 * ((x[i - 1] - x[i + 2]) ** 2) ** 2;
  }
  return total;
}

export function griewank(x: number[]): number {
  return (
    1 +
    sum(x, (value) => value * value) / 4000 -
    x.reduce((product, value, i) => product * Math.cos(value / Math.sqrt(i + 1)), 1)
  );
}

function pinter(x: number[]): number {
  return sum(x, (value, i) => {
    const before = x[(i + x.length - 1) % x.length];
    const after = x[(i + 1) % x.length];
    const wave = Math.sin(before * Math.sin(value) - value + Math.sin(after));
    const inner = before * before - 2 * value + 3 * after - Math.cos(value) + 1;
    return (i + 1) * (value * value + 20 * wave * wave + Math.log10(1 + (i + 1) * inner * inner));
  });
}

const shekelFive = shekel(
  [
    [4, 4, 4, 4],
    [1, 1, 1, 1],
    [8, 8, 8, 8],
    [6, 6, 6, 6],
    [3, 7, 3, 7],
  ],
  [0.1, 0.2, 0.2, 0.4, 0.4],
);

function row(
  name: string,
  size: number,
  objective: Objective,
  optimum: number,
  bestInPaper: string,
): MrasCase {
  return {
    name,
    ...box(size, -50, 50),
    objective,
    optimum,
    bestInPaper,
    budget: size < 20 ? 50_000 : 400_000,
  };
}

/** The box is where the paper draws its first mean. Several optima lie at its centre: start elsewhere. */
export const mrasCases: MrasCase[] = [
  row('De Jong 5', 2, foxholes, 0.998003838, '0.998'),
  row('Shekel', 4, shekelFive, -10.15319968, '-10.15'),
  row('Rosenbrock', 20, rosenbrock, 0, '11.77'),
  row('Powell', 20, powell, 0, '2.8e-10'),
  row('Trigonometric', 20, (x) => 1 + trigonometric(x), 1, '1.00'),
  row('Griewank', 20, griewank, 0, '2.2e-12'),
  row('Pintér', 20, pinter, 0, '3.5e-9'),
];
