/** The default method on problems with integers, reals and weights: with a target, and left to stop by itself. */
import { type Options, optimize } from 'ceopt';
import { mixedProblems } from './problems/mixed.js';
import { FIRST_SEED, overSeeds } from './support/measure.js';
import { median, printTable } from './support/report.js';

const RUNS = 10;
const BUDGET = 50_000;

const rows: (string | number)[][] = [];
for (const { name, problem, optimum, tolerance } of mixedProblems(FIRST_SEED)) {
  const target = optimum + tolerance;
  const study = async (options: Options): Promise<number[]> => {
    const runs = await overSeeds(RUNS, async (seed) => {
      const { feasible, value, evaluations } = await optimize(problem, { seed, ...options });
      return { isSolved: feasible && value <= target, evaluations };
    });
    return [
      runs.filter((run) => run.isSolved).length,
      Math.round(median(runs.map((run) => run.evaluations))),
    ];
  };
  rows.push([name, tolerance, ...(await study({ target, maxEvaluations: BUDGET })), ...(await study({}))]);
}
printTable(
  `Mixed problems, ${RUNS} seeds`,
  [
    'problem',
    'tolerance',
    `solved in ${BUDGET}`,
    'median evaluations',
    'solved with no options',
    'median evaluations',
  ],
  rows,
);
