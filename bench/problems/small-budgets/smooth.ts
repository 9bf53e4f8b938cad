/** Smooth functions with few optima, and two calibrations. None is separable. */
import { rosenbrock, sum } from '../functions.js';
import { planeCases } from '../plane.js';
import { hartmann } from './hartmann.js';
import { realAxis, repeated, reused, type Task } from './task.js';

const GROWING_TIMES = [9, 14, 21, 28, 42, 57, 63, 70, 79];
const YIELDS = [8.93, 10.8, 18.59, 22.33, 39.35, 56.11, 61.73, 64.62, 67.08];

/** Ratkowsky (1983), which is NIST's Rat42. The bounds are ours. */
const pasture: Task = {
  name: 'pasture growth',
  axes: [realAxis(40, 150), realAxis(0.5, 6), realAxis(0.01, 0.2)],
  objective: ([limit, delay, rate]) =>
    sum(GROWING_TIMES, (time, i) => (YIELDS[i] - limit / (1 + Math.exp(delay - rate * time))) ** 2),
  optimum: 8.0565229338,
  at: [72.462238, 2.6180768, 0.0673592],
};

/** The time in minutes, and the percentages of five species. */
const PINENE = [
  [1230, 88.35, 7.3, 2.3, 0.4, 1.75],
  [3060, 76.4, 15.6, 4.5, 0.7, 2.8],
  [4920, 65.1, 23.1, 5.3, 1.1, 5.8],
  [7800, 50.4, 32.9, 6.0, 1.5, 9.3],
  [10_680, 37.5, 42.7, 6.0, 1.9, 12.0],
  [15_030, 25.9, 49.1, 5.9, 2.2, 17.0],
  [22_620, 14.0, 57.4, 5.1, 2.6, 21.0],
  [36_420, 4.5, 63.1, 3.8, 2.9, 25.7],
];
/** A fixed count keeps the misfit smooth in the rates. */
const STEPS = 30;

function pineneMisfit(logRates: number[]): number {
  const [a, b, c, d, e] = logRates.map((value) => 10 ** value);
  const slope = (y: number[]): number[] => [
    -(a + b) * y[0],
    a * y[0],
    b * y[0] - (c + d) * y[2] + e * y[4],
    c * y[2],
    d * y[2] - e * y[4],
  ];
  // For linear equations, a Runge–Kutta step is Taylor's series to the fourth order.
  const advance = (y: number[], step: number): number[] =>
    [4, 3, 2, 1].reduce((inner, order) => slope(inner).map((rate, j) => y[j] + (step / order) * rate), y);
  let state = [100, 0, 0, 0, 0];
  let now = 0;
  let squares = 0;
  for (const [time, ...measured] of PINENE) {
    for (let i = 0; i < STEPS; i++) state = advance(state, (time - now) / STEPS);
    squares += sum(state, (value, j) => (value - measured[j]) ** 2);
    now = time;
  }
  return squares;
}

/** Five rate constants, from Box, Hunter, MacGregor and Erjavec (1973). COPS gives 19.8721. The bounds are ours. */
const pinene: Task = {
  name: 'α-pinene kinetics',
  axes: repeated(5, realAxis(-6, -3)),
  objective: pineneMisfit,
  optimum: 19.8721667,
  at: [-4.22725, -4.52822, -4.68882, -3.56151, -4.39796],
};

export const smooth: Task[] = [
  // Goldstein and Price (1971).
  reused(planeCases, 'Goldstein–Price', [0, -1]),
  pasture,
  // Rosenbrock (1960), chained.
  {
    name: 'Rosenbrock',
    axes: repeated(4, realAxis(-2.048, 2.048)),
    objective: rosenbrock,
    optimum: 0,
    at: repeated(4, 1),
  },
  pinene,
  {
    name: 'Hartmann 6',
    axes: repeated(6, realAxis(0, 1)),
    objective: hartmann(
      [
        [10, 3, 17, 3.5, 1.7, 8],
        [0.05, 10, 17, 0.1, 8, 14],
        [3, 3.5, 1.7, 10, 17, 8],
        [17, 8, 0.05, 10, 0.1, 14],
      ],
      [
        [0.1312, 0.1696, 0.5569, 0.0124, 0.8283, 0.5886],
        [0.2329, 0.4135, 0.8307, 0.3736, 0.1004, 0.9991],
        [0.2348, 0.1451, 0.3522, 0.2883, 0.3047, 0.665],
        [0.4047, 0.8828, 0.8732, 0.5743, 0.1091, 0.0381],
      ],
    ),
    optimum: -3.32236801,
    at: [0.20169, 0.150011, 0.476874, 0.275332, 0.311652, 0.6573],
  },
  // Neumaier's third function, as in Ali, Khompatraporn and Zabinsky (2005).
  {
    name: 'Trid',
    axes: repeated(10, realAxis(-100, 100)),
    objective: (x) => sum(x, (value, j) => (value - 1) ** 2 - value * (x[j - 1] ?? 0)),
    optimum: -210,
    at: [10, 18, 24, 28, 30, 30, 28, 24, 18, 10],
  },
];
