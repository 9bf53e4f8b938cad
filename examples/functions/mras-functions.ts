/** The seven functions of Fu, Hu and Marcus (2006), with their minima. */
import { griewank, type Objective, rosenbrock, shekel, sum, trigonometric } from './formulas.js';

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

export const mrasFunctions: Record<string, { size: number; objective: Objective; optimum: number }> = {
  'De Jong 5': { size: 2, objective: foxholes, optimum: 0.998003838 },
  Shekel: { size: 4, objective: shekelFive, optimum: -10.15319968 },
  Rosenbrock: { size: 20, objective: rosenbrock, optimum: 0 },
  Powell: { size: 20, objective: powell, optimum: 0 },
  Trigonometric: { size: 20, objective: (x) => 1 + trigonometric(x), optimum: 1 },
  Griewank: { size: 20, objective: griewank, optimum: 0 },
  Pintér: { size: 20, objective: pinter, optimum: 0 },
};
