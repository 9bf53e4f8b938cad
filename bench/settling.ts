/** When a run with no budget settles, how often that alone is right, and how long the whole check of a cheap one takes. */
import { optimize, type Problem, type Result, real } from 'ceopt';
import tank from '../examples/tank.ceopt.js';
import { CENTRED, shifted, toProblem } from './problems/case.js';
import { constrainedCases } from './problems/constrained.js';
import { sum } from './problems/functions.js';
import { planeCases } from './problems/plane.js';
import { overSeeds } from './support/measure.js';
import { figure, median, printTable } from './support/report.js';

const RUNS = 20;
const isRight = ({ value, feasible }: Result, optimum: number): boolean =>
  feasible && value - optimum <= 1e-4 * Math.max(1, Math.abs(optimum));
const settle = (problem: unknown, seed: number): Promise<Result> =>
  optimize(problem as Problem, { seed, checkSeconds: 0 });
const medianOf = (runs: Result[], field: 'foundAt' | 'evaluations'): number =>
  Math.round(median(runs.map((run) => run[field])));

const bowl = (size: number, coupling: number): Problem => ({
  variables: real(-5, 5, { size }),
  objective: (x) =>
    1 + sum(x as number[], (value, j) => (value - Math.sin(j + 1) + coupling * (x as number[])[0]) ** 2),
});
/** The tutorial's readings, as minutes and degrees. */
const readings = [
  [0, 88.6],
  [2, 82.3],
  [5, 72.2],
  [8, 64.9],
  [12, 55.6],
  [16, 49.3],
  [20, 43.1],
  [25, 38.2],
  [30, 33.6],
  [40, 28.5],
  [50, 25],
  [60, 23.6],
];
const cooling: Problem = {
  variables: real([50, 0, 1], [100, 40, 100]),
  objective: (x) => {
    const [start, room, tau] = x as number[];
    const misses = readings.map(
      ([time, measured]) => room + (start - room) * Math.exp(-time / tau) - measured,
    );
    return Math.sqrt(sum(misses, (miss) => miss * miss) / misses.length);
  },
};
const [weldedBeam] = constrainedCases.filter(({ name }) => name === 'Welded beam');
const problems = {
  Tank: tank,
  "The tutorial's fit": cooling,
  'Welded beam': toProblem(weldedBeam),
  'Bowl, 10 variables': bowl(10, 0),
  'Tilted bowl, 10 variables': bowl(10, 0.3),
};

const rows: (string | number)[][] = [];
for (const [name, problem] of Object.entries(problems)) {
  const startedAt = performance.now();
  const checked = await optimize(problem as Problem, { seed: 0 });
  const seconds = figure((performance.now() - startedAt) / 1000, 2);
  const runs = await overSeeds(RUNS, (seed) => settle(problem, seed));
  const soon = runs.filter(({ evaluations, foundAt }) => evaluations <= Math.max(300, 10 * foundAt));
  const right = runs.filter((run) => run.converged && isRight(run, checked.value));
  rows.push([
    name,
    right.length,
    medianOf(runs, 'foundAt'),
    medianOf(runs, 'evaluations'),
    soon.length,
    checked.evaluations,
    seconds,
  ]);
}
printTable(
  `With checkSeconds: 0, of ${RUNS} runs`,
  [
    'problem',
    'right',
    'median `foundAt`',
    'median end',
    'within 10 × `foundAt`, or 300',
    'whole check',
    'its seconds',
  ],
  rows,
);

const all: Result[] = [];
const misses: [string, number][] = [];
for (const original of planeCases) {
  const runs = await overSeeds(RUNS, (seed) =>
    settle(toProblem(CENTRED.test(original.name) ? shifted(original, seed) : original), seed),
  );
  all.push(...runs);
  misses.push([original.name, runs.filter((run) => !isRight(run, original.optimum)).length]);
}
const wrong = misses.reduce((total, [, count]) => total + count, 0);
printTable(
  `The ${planeCases.length} functions of two variables: right in ${all.length - wrong} of ${all.length} runs, after a median of ${medianOf(all, 'evaluations')} evaluations`,
  ['function', `right, of ${RUNS}`],
  misses.filter(([, count]) => count > 0).map(([name, count]) => [name, RUNS - count]),
);
