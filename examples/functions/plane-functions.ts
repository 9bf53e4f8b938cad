/** The 24 two-dimensional functions of the CEopt paper, table 1, on its domains. */
import { griewank, type Objective, rosenbrock, shekel, sum } from './formulas.js';

export interface PlaneFunction {
  name: string;
  lower: number[];
  upper: number[];
  optimum: number;
  objective: Objective;
}

const { abs, cos, exp, hypot, PI, sin, sqrt } = Math;

type Domain = [lower: number, upper: number, secondLower?: number, secondUpper?: number];

function plane(
  name: string,
  [lower, upper, secondLower = lower, secondUpper = upper]: Domain,
  optimum: number,
  objective: Objective,
): PlaneFunction {
  return { name, lower: [lower, secondLower], upper: [upper, secondUpper], optimum, objective };
}

const damped = (wave: number, x: number, y: number): number =>
  0.5 + (wave * wave - 0.5) / (1 + 0.001 * (x * x + y * y)) ** 2;

const diagonalWells = shekel(
  [4, 1, 8, 6, 3, 2, 5, 8, 6, 7].map((place) => [place, place]),
  [0.1, 0.2, 0.2, 0.4, 0.4, 0.6, 0.3, 0.7, 0.5, 0.5],
);

export const planeFunctions: PlaneFunction[] = [
  plane(
    'Ackley',
    [-32.768, 32.768],
    0,
    ([x, y]) =>
      20 + Math.E - 20 * exp(-0.2 * sqrt((x * x + y * y) / 2)) - exp((cos(2 * PI * x) + cos(2 * PI * y)) / 2),
  ),
  plane('Beale', [-4.5, 4.5], 0, ([x, y]) =>
    sum([1.5, 2.25, 2.625], (c, i) => (c - x + x * y ** (i + 1)) ** 2),
  ),
  plane('Booth', [-10, 10], 0, ([x, y]) => (x + 2 * y - 7) ** 2 + (2 * x + y - 5) ** 2),
  plane('Bukin N.6', [-15, -5, -3, 3], 0, ([x, y]) => 100 * sqrt(abs(y - 0.01 * x * x)) + 0.01 * abs(x + 10)),
  plane(
    'Cross-in-tray',
    [-10, 10],
    -2.06261187,
    ([x, y]) => -0.0001 * (abs(sin(x) * sin(y) * exp(abs(100 - hypot(x, y) / PI))) + 1) ** 0.1,
  ),
  plane('Dixon–Price', [-10, 10], 0, ([x, y]) => (x - 1) ** 2 + 2 * (2 * y * y - x) ** 2),
  plane('Easom', [-100, 100], -1, ([x, y]) => -cos(x) * cos(y) * exp(-((x - PI) ** 2) - (y - PI) ** 2)),
  plane(
    'Eggholder',
    [-512, 512],
    -959.640663,
    ([x, y]) => -(y + 47) * sin(sqrt(abs(y + x / 2 + 47))) - x * sin(sqrt(abs(x - y - 47))),
  ),
  plane(
    'Goldstein–Price',
    [-2, 2],
    3,
    ([x, y]) =>
      (1 + (x + y + 1) ** 2 * (19 - 14 * x + 3 * x * x - 14 * y + 6 * x * y + 3 * y * y)) *
      (30 + (2 * x - 3 * y) ** 2 * (18 - 32 * x + 12 * x * x + 48 * y - 36 * x * y + 27 * y * y)),
  ),
  plane('Griewank', [-600, 600], 0, griewank),
  plane('Himmelblau', [-5, 5], 0, ([x, y]) => (x * x + y - 11) ** 2 + (x + y * y - 7) ** 2),
  plane(
    'Hölder table',
    [-10, 10],
    -19.2085026,
    ([x, y]) => -abs(sin(x) * cos(y) * exp(abs(1 - hypot(x, y) / PI))),
  ),
  plane(
    'Lévi N.13',
    [-10, 10],
    0,
    ([x, y]) =>
      sin(3 * PI * x) ** 2 +
      (x - 1) ** 2 * (1 + sin(3 * PI * y) ** 2) +
      (y - 1) ** 2 * (1 + sin(2 * PI * y) ** 2),
  ),
  plane('Matyas', [-10, 10], 0, ([x, y]) => 0.26 * (x * x + y * y) - 0.48 * x * y),
  plane(
    'McCormick',
    [-1.5, 4, -3, 3],
    -1.91322295,
    ([x, y]) => sin(x + y) + (x - y) ** 2 - 1.5 * x + 2.5 * y + 1,
  ),
  plane('Rastrigin', [-5.12, 5.12], 0, (x) =>
    sum(x, (value) => 10 + value * value - 10 * cos(2 * PI * value)),
  ),
  plane('Rosenbrock', [-5, 10], 0, rosenbrock),
  plane('Schaffer N.2', [-100, 100], 0, ([x, y]) => damped(sin(x * x - y * y), x, y)),
  plane('Schaffer N.4', [-100, 100], 0.29257863, ([x, y]) => damped(cos(sin(abs(x * x - y * y))), x, y)),
  plane('Shekel', [0, 10], -11.3751131, diagonalWells),
  plane('Sphere', [-5, 5], 0, ([x, y]) => x * x + y * y),
  plane('Styblinski–Tang', [-5, 5], -78.33233141, (x) =>
    sum(x, (value) => (value ** 4 - 16 * value * value + 5 * value) / 2),
  ),
  plane('Three-hump camel', [-5, 5], 0, ([x, y]) => 2 * x * x - 1.05 * x ** 4 + x ** 6 / 6 + x * y + y * y),
  plane('Zakharov', [-5, 10], 0, ([x, y]) => x * x + y * y + (x / 2 + y) ** 2 + (x / 2 + y) ** 4),
];
