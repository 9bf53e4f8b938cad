/** The default method on the unconstrained functions of the CEopt and MRAS papers. */
import { optimize, type Result } from 'ceopt';
import { type Case, CENTRED, shifted, toProblem } from './problems/case.js';
import { mrasCases } from './problems/mras.js';
import { planeCases } from './problems/plane.js';
import { overSeeds } from './support/measure.js';
import { figure, mean, median, printTable } from './support/report.js';

function runs(
  problem: Case,
  isCentred: boolean,
  maxEvaluations: number | undefined,
  enough: number | undefined,
): Promise<Result[]> {
  const target = enough === undefined ? undefined : problem.optimum + enough;
  return overSeeds(20, (seed) =>
    optimize(toProblem(isCentred ? shifted(problem, seed) : problem), { seed, maxEvaluations, target }),
  );
}

const planeRows = [];
for (const problem of planeCases) {
  const cell = (results: Result[]): string =>
    `${results.filter(({ value }) => value - problem.optimum <= 1e-4).length}, ${Math.round(median(results.map(({ evaluations }) => evaluations)))}`;
  const isCentred = CENTRED.test(problem.name);
  planeRows.push([
    problem.name,
    cell(await runs(problem, isCentred, 50_000, 1e-4)),
    cell(await runs(problem, isCentred, undefined, undefined)),
  ]);
}
printTable(
  'Two variables: runs of 20 within 1e-4, and median evaluations',
  ['function', 'until found, within 50,000', 'with no options'],
  planeRows,
);

const mrasRows = [];
for (const problem of mrasCases) {
  const results = await runs(
    problem,
    problem.name !== 'De Jong 5',
    problem.budget,
    problem.optimum === 0 ? 1e-13 : 1e-8,
  );
  const values = results.map(({ value }) => value);
  mrasRows.push([
    problem.name,
    problem.lower.length,
    problem.bestInPaper,
    figure(mean(values), 6),
    figure(Math.max(...values), 6),
    median(results.map(({ evaluations }) => evaluations)),
  ]);
}
printTable(
  'The MRAS paper, table I',
  ['function', 'n', "paper's best mean", 'our mean', 'our worst', 'median evaluations'],
  mrasRows,
);
