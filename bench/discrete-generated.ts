/** The default method on random combinatorial instances, beside the classic method. */
import { optimize } from 'ceopt';
import * as make from './problems/combinatorial.js';
import { Instances } from './problems/generated.js';
import { FIRST_SEED, overSeeds } from './support/measure.js';
import { figure, mean, printTable } from './support/report.js';

const RUNS = 5;
const BUDGET = 20_000;
const instances = new Instances(FIRST_SEED);
const budgeted = instances.budgeted(100);

const studies: [name: string, problem: make.ListProblem, optimum?: number][] = [
  ['assignment, 30 × 30', make.assignment(instances.matrix(30, 30, 1, 100))],
  [
    'quadratic assignment, 20',
    make.quadraticAssignment(instances.matrix(20, 20, 0, 9), instances.distances(20, 0)),
  ],
  ['flow shop, 20 jobs, 10 machines', make.flowShop(instances.matrix(20, 10, 1, 99))],
  ['generalized assignment, 40 × 5', instances.generalizedAssignment(40, 5)],
  ['TSP, 60 cities, no prior', make.salesman(instances.distances(60, 0), false)],
  ['knapsack, 60 items, 5 constraints', instances.knapsack(60, 5)],
  ['subset of 100 items (exact optimum)', budgeted.problem, budgeted.optimum],
];

const rows: (string | number)[][] = [];
for (const [name, problem, optimum] of studies) {
  const sign = problem.sense === 'maximize' ? -1 : 1;
  const run = async (seed: number, options: object): Promise<number> => {
    const { value, feasible } = await optimize(problem, { seed, maxEvaluations: BUDGET, ...options });
    return feasible ? sign * value : Infinity;
  };
  const long =
    optimum === undefined ? await run(FIRST_SEED + RUNS, { maxEvaluations: 5 * BUDGET }) : sign * optimum;
  const auto = await overSeeds(RUNS, (seed) => run(seed, {}));
  const classic = await overSeeds(RUNS, (seed) => run(seed, { method: 'classic', sampleSize: 400 }));
  const best = Math.min(long, ...auto, ...classic);
  const gap = (values: number[]): string =>
    figure(100 * mean(values.map((value) => (value - best) / Math.abs(best))), 2);
  rows.push([name, auto.filter((value) => value === best).length, gap(auto), gap(classic)]);
}
printTable(
  `Generated instances, ${RUNS} seeds, ${BUDGET} evaluations`,
  ['problem', 'best found', 'mean gap, %', "'classic', %"],
  rows,
);
