/** The default method on published instances, with a black-box objective. Arguments narrow it to those names. */
import { optimize } from 'ceopt';
import { readCnf, readEdgeList, readKnapsack, readTsplib } from 'ceopt/toolkit';
import { knapsack, type ListProblem, maxCut, maxSat, salesman } from './problems/combinatorial.js';
import { Instances } from './problems/generated.js';
import { ATSP, data } from './problems/published.js';
import { overSeeds } from './support/measure.js';
import { figure, mean, median, printTable } from './support/report.js';

const RUNS = Number(process.env.RUNS ?? 20);
const chosen = process.argv.slice(2);

type Study = [name: string, make: () => ListProblem, optimum: number, budget: number];

const MOST_TOURS = Number(process.env.TOURS ?? 100_000);

const studies: Study[] = [
  ['sento1', () => knapsack(readKnapsack(data('knapsack/sento1.dat'))), 7772, 200_000],
  ['uf75-01', () => maxSat(readCnf(data('satlib/uf75-01.cnf'))), 325, 200_000],
  ['g05_100.0', () => maxCut(readEdgeList(data('maxcut/g05_100.0'))), 1430, 200_000],
  ['planted-400', () => new Instances(1).plantedCut(400).problem, 40_000, 22_000],
  ...[true, false].flatMap((hasPrior) =>
    ATSP.map(
      ([name, optimum, tours]): Study => [
        hasPrior ? name : `${name}-no-prior`,
        () => salesman(readTsplib(data(`tsplib/${name}.atsp`)).distances, hasPrior),
        optimum,
        Math.min(tours, MOST_TOURS),
      ],
    ),
  ),
  ['berlin52', () => salesman(readTsplib(data('tsplib/berlin52.tsp')).distances, true), 7542, 100_000],
  ['sento2', () => knapsack(readKnapsack(data('knapsack/sento2.dat'))), 8722, 200_000],
];

printTable(
  `Published instances, ${RUNS} seeds`,
  ['instance', 'budget', 'optimal', 'median evaluations', 'mean error, %', 'worst'],
  [],
);
for (const [name, make, optimum, budget] of studies) {
  if (chosen.length > 0 && !chosen.includes(name)) continue;
  const problem = make();
  const runs = await overSeeds(RUNS, async (seed) => {
    const { value, feasible, evaluations } = await optimize(problem, {
      seed,
      maxEvaluations: budget,
      target: optimum,
    });
    return { value, evaluations, error: feasible ? Math.abs(value - optimum) / optimum : Infinity };
  });
  const errors = runs.map(({ error }) => error);
  const cells = [
    name,
    budget,
    errors.filter((error) => error === 0).length,
    Math.round(median(runs.map(({ evaluations }) => evaluations))),
    figure(100 * mean(errors), 2),
    runs[errors.indexOf(Math.max(...errors))].value,
  ];
  console.log(`| ${cells.join(' | ')} |`);
}
