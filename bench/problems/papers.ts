/** The constrained problems of Kroese, Porotsky and Rubinstein (2006) and of the CEopt paper. */
import hougenExample from '../../examples/hougen.ceopt.js';
import { box, type Case } from './case.js';
import { rosenbrock, sum } from './functions.js';

export const hougen: Case = {
  name: 'Hougen',
  ...box(5, 0, 2),
  objective: ([b1, b2, b3, b4, b5]) =>
    hougenExample.objective?.({ b1, b2, b3, b4, b5 }, undefined as never) as number,
  optimum: 0.02299238313,
};

export const hs63: Case = {
  name: 'HS63',
  ...box(3, 0, 5),
  objective: ([a, b, c]) => 1000 - a * a - 2 * b * b - c * c - a * b - a * c,
  equalities: ([a, b, c]) => [8 * a + 14 * b + 7 * c - 56, a * a + b * b + c * c - 25],
  optimum: 961.7151721,
};

const FREE_ENERGIES = [-6.089, -17.164, -34.054, -5.914, -24.721, -14.986, -24.1, -10.708, -26.662, -22.179];

export const hs112: Case = {
  name: 'HS112',
  ...box(10, 1e-6, 2),
  objective(x) {
    const total = sum(x);
    return sum(x, (amount, j) => amount * (FREE_ENERGIES[j] + Math.log(amount / total)));
  },
  equalities: (x) => [
    x[0] + 2 * x[1] + 2 * x[2] + x[5] + x[9] - 2,
    x[3] + 2 * x[4] + x[5] + x[6] - 1,
    x[2] + x[6] + x[7] + 2 * x[8] + x[9] - 1,
  ],
  optimum: -47.76109086,
};

/** CEopt's example 6. */
export const conic: Case = {
  name: 'Conic',
  lower: [-6, -4],
  upper: [2, 4],
  objective([a, b]) {
    if (a < -5) return (a + 5) ** 2 + Math.abs(b);
    if (a < -3) return -2 * Math.sin(a) + Math.abs(b);
    return (a < 0 ? 0.5 * a + 2 : 0.3 * Math.sqrt(a) + 2.5) + Math.abs(b);
  },
  inequalities: ([a, b]) => [2 * a * a + b * b - 3],
  equalities: ([a, b]) => [(a + 1) ** 2 - (b / 2) ** 4],
  optimum: 1.5,
};

function rosenbrockRow(name: string, optimum: number, limits: (s: number, q: number) => number[]): Case {
  return {
    name: `Rosenbrock-10, ${name}`,
    ...box(10, -10, 10),
    objective: rosenbrock,
    inequalities: (x) =>
      limits(
        sum(x),
        sum(x, (value) => value * value),
      ),
    optimum,
  };
}

/** The first seven rows of table 10, with s = Σx and q = Σx². */
export const constrainedRosenbrock: Case[] = [
  rosenbrockRow('s ≤ −8', 1517.762109, (s) => [s + 8]),
  rosenbrockRow('s ≤ −10', 2677.412092, (s) => [s + 10]),
  rosenbrockRow('s ≤ −15', 7489.395267, (s) => [s + 15]),
  rosenbrockRow('s ≥ 15', 1.310031696, (s) => [15 - s]),
  rosenbrockRow('s ≤ −8, q ≥ 8', 1517.762109, (s, q) => [s + 8, 8 - q]),
  rosenbrockRow('s ≤ −8, q ≥ 15', 1763.772737, (s, q) => [s + 8, 15 - q]),
  rosenbrockRow('s ≤ −8, q ≥ 22.5', 2337.382117, (s, q) => [s + 8, 22.5 - q]),
];
