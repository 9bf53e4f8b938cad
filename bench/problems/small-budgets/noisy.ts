/** The true values of the problems that are seen through noise. Only Styblinski and Tang's is separable. */
import { sum } from '../functions.js';
import { planeCases } from '../plane.js';
import { hartmann } from './hartmann.js';
import { realAxis, repeated, reused, type Task } from './task.js';

const DAYS = [1, 2, 3, 5, 7, 10];
const DEMANDS = [109, 149, 149, 191, 213, 224];

/** Powell (1962), extended as by Moré, Garbow and Hillstrom (1981). */
function powell([a, b, c, d, ...rest]: number[]): number {
  const block = (a + 10 * b) ** 2 + 5 * (c - d) ** 2 + (b - 2 * c) ** 4 + 10 * (a - d) ** 4;
  return rest.length > 0 ? block + powell(rest) : block;
}

export const noisy: Task[] = [
  // As in Adorio (2005).
  reused(planeCases, 'McCormick', [-0.547198, -1.547198]),
  // Box, Hunter and Hunter (1978), which is NIST's BoxBOD. The bounds are ours.
  {
    name: 'oxygen demand',
    axes: [realAxis(100, 400), realAxis(0.05, 2)],
    objective: ([limit, rate]) =>
      sum(DAYS, (day, i) => (DEMANDS[i] - limit * (1 - Math.exp(-rate * day))) ** 2),
    optimum: 1168.0088766,
    at: [213.80941, 0.5472375],
  },
  {
    name: 'Hartmann 3',
    axes: repeated(3, realAxis(0, 1)),
    objective: hartmann(
      [
        [3, 10, 30],
        [0.1, 10, 35],
        [3, 10, 30],
        [0.1, 10, 35],
      ],
      [
        [0.3689, 0.117, 0.2673],
        [0.4699, 0.4387, 0.747],
        [0.1091, 0.8732, 0.5547],
        [0.03815, 0.5743, 0.8828],
      ],
    ),
    optimum: -3.86278215,
    at: [0.114614, 0.555649, 0.852547],
  },
  // Styblinski and Tang (1990).
  {
    name: 'Styblinski–Tang',
    axes: repeated(4, realAxis(-5, 5)),
    objective: (x) => sum(x, (value) => (value ** 4 - 16 * value * value + 5 * value) / 2),
    optimum: -156.66466282,
    at: repeated(4, -2.903534),
  },
  // Schwefel (1981), problem 1.2.
  {
    name: 'Schwefel 1.2',
    axes: repeated(6, realAxis(-100, 100)),
    objective: (x) => sum(x, (_, j) => sum(x.slice(0, j + 1)) ** 2),
    optimum: 0,
    at: repeated(6, 0),
  },
  { name: 'Powell', axes: repeated(8, realAxis(-4, 5)), objective: powell, optimum: 0, at: repeated(8, 0) },
];
