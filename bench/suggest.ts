/** Experiments made by hand, simulated: suggest, evaluate, append. Against as many random points. */
import { Random } from '../src/engine/random/random.js';
import { real } from '../src/index.js';
import { checkProblem } from '../src/problem/problem.js';
import { choosePoints } from '../src/runner/suggest/choose.js';
import type { Experiment } from '../src/runner/suggest/experiments.js';

interface Task {
  name: string;
  size: number;
  /** On the unit cube. Its least value is 0. */
  value(x: number[]): number;
  noise?: number;
}

const EXPERIMENTS = 32;
const SEEDS = Number(process.argv[2] ?? 10);
const square = (x: number): number => x * x;
const bowl = ([a, b, c, d]: number[]): number =>
  square(a - 0.8137) + 3 * square(b - 0.2468) + 10 * square(c - 0.7 + 0.5 * (a - 0.8)) + square(d - 0.1573);

function branin([u, v]: number[]): number {
  const [x, y] = [15 * u - 5, 15 * v];
  const valley = y - (5.1 * x * x) / square(2 * Math.PI) + (5 * x) / Math.PI - 6;
  return square(valley) + 10 * (1 - 1 / (8 * Math.PI)) * Math.cos(x) + 10 - 0.397887;
}

const TASKS: Task[] = [
  { name: 'Branin, 2 variables', size: 2, value: branin },
  { name: 'tilted bowl, 4 variables', size: 4, value: bowl },
  {
    name: 'narrow peak, 3 variables',
    size: 3,
    value: ([a, b, c]: number[]): number =>
      1 - Math.exp(-8 * (square(a - 0.2137) + square(b - 0.7468) + square(c - 0.8573))),
  },
  { name: 'the bowl with noise of 0.05', size: 4, value: bowl, noise: 0.05 },
];

/** The true value of the best point that was tried. */
function suggested({ size, value, noise = 0 }: Task, count: number, seed: number): number {
  const variables = real(0, 1, { size });
  const problem = checkProblem({ variables, noisy: noise > 0, options: { seed } });
  const random = Random.fromSeed(seed, 'noise');
  const done: Experiment[] = [];
  while (done.length < EXPERIMENTS)
    for (const point of choosePoints(problem, variables, { done, pending: [], warnings: [] }, count).points)
      done.push({ point, value: value([...point]) + noise * random.normal() });
  return Math.min(...done.map(({ point }: Experiment): number => value([...point])));
}

function atRandom({ size, value }: Task, seed: number): number {
  const random = Random.fromSeed(seed);
  const draw = (): number => value(Array.from({ length: size }, (): number => random.uniform()));
  return Math.min(...Array.from({ length: EXPERIMENTS }, draw));
}

function median(bestOf: (seed: number) => number): string {
  const values = Float64Array.from({ length: SEEDS }, (_: unknown, k: number): number =>
    bestOf(k + 1),
  ).sort();
  return ((values[(SEEDS - 1) >> 1] + values[SEEDS >> 1]) / 2).toPrecision(2);
}

console.log('| function | `--count 1` | `--count 4` | random points |\n| --- | --- | --- | --- |');
for (const task of TASKS) {
  const cells = [1, 4].map((count: number): string =>
    median((seed: number): number => suggested(task, count, seed)),
  );
  console.log(
    `| ${task.name} | ${cells.join(' | ')} | ${median((seed: number): number => atRandom(task, seed))} |`,
  );
}
