/** Problems whose true values are known, seen through normal noise. */
import { binary, integer, type Problem, real, tour } from 'ceopt';
import { rosenbrock, sum } from './functions.js';

export interface NoisyCase {
  name: string;
  problem: Problem;
  truth(x: unknown): number;
  optimum: number;
  /** The standard deviation of the noise. */
  noise: number;
  budget: number;
}

function noisy<X>(
  name: string,
  fields: Partial<Problem>,
  truth: (x: X) => number,
  optimum: number,
  noise: number,
  budget: number,
): NoisyCase {
  const problem = {
    ...fields,
    noisy: true,
    objective: (x, context) => truth(x as X) + noise * context.normal(),
  } as Problem;
  return { name, problem, truth, optimum, noise, budget };
}

const bowl = (x: number[]): number => sum(x, (value, j) => (value - 1 - 0.1 * j) ** 2);
const ellipsoid = (x: number[]): number =>
  sum(x, (value, j) => 100 ** (j / (x.length - 1)) * (value - 1) ** 2);
const rastrigin = (x: number[]): number =>
  sum(x, (value) => (value - 1.3) ** 2 + 10 - 10 * Math.cos(2 * Math.PI * (value - 1.3)));
const wrongBits = (x: number[]): number => sum(x, (bit, j) => Math.abs(bit - (j % 2)));
const ring = (route: number[]): number =>
  sum(
    route,
    (city, i) =>
      2 * Math.abs(Math.sin((5 * Math.PI * (city - route[(i + 1) % route.length])) / route.length)),
  );
const reals = (size: number): Partial<Problem> => ({ variables: real(-5, 5, { size }) });

export const noisyCases: NoisyCase[] = [
  noisy('bowl, 1 real', reals(1), bowl, 0, 1, 2000),
  noisy('bowl, 10 reals', reals(10), bowl, 0, 1, 20_000),
  noisy('ellipsoid, 10 reals', reals(10), ellipsoid, 0, 1, 20_000),
  noisy('Rosenbrock, 4 reals', reals(4), rosenbrock, 0, 0.1, 20_000),
  noisy('Rastrigin, 5 reals', reals(5), rastrigin, 0, 1, 50_000),
  noisy(
    'bowl, 3 reals, an inequality',
    { ...reals(3), inequalities: (x) => [sum(x as number[], (value) => value) - 0.3] },
    bowl,
    3,
    1,
    20_000,
  ),
  noisy(
    'bowl, 3 reals, an equality',
    { ...reals(3), equalities: (x) => [sum(x as number[], (value) => value) - 0.3] },
    bowl,
    3,
    1,
    20_000,
  ),
  noisy('40 bits', { variables: binary(40) }, wrongBits, 0, 3, 20_000),
  noisy('tour of 12', { variables: tour(12) }, ring, 24 * Math.sin(Math.PI / 12), 1, 20_000),
  noisy(
    '3 integers and 3 reals',
    { variables: { k: integer(-50, 50, { size: 3 }), x: real(-5, 5, { size: 3 }) } },
    ({ k, x }: { k: number[]; x: number[] }) => sum(k, (value) => (value - 17) ** 2) + bowl(x),
    0,
    1,
    20_000,
  ),
];
