/** How many optima the mixture finds, and the Bernoulli mixture beside plain Bernoulli on uf75-01. */
import { existsSync } from 'node:fs';
import { type Options, optimize } from 'ceopt';
import { readCnf } from 'ceopt/toolkit';
import { maxSat } from './problems/combinatorial.js';
import { data } from './problems/published.js';
import { countFound, severalOptima } from './problems/several-optima.js';
import { overSeeds } from './support/measure.js';
import { figure, mean, median, printTable } from './support/report.js';

const RUNS = 20;
const rows = [];
for (const { name, problem, optima } of severalOptima) {
  const results = await overSeeds(RUNS, (seed) => optimize(problem, { method: 'mixture', seed }));
  const found = results.map((result) => countFound(optima, result.optima));
  rows.push([
    name,
    optima.length,
    figure(mean(found)),
    found.filter((count) => count === optima.length).length,
    figure(mean(results.map((result) => result.optima?.length ?? 0))),
    median(results.map(({ evaluations }) => evaluations)),
  ]);
}
printTable(
  'Normal mixtures',
  ['problem', 'global optima', 'mean found', `all found, of ${RUNS}`, 'mean returned', 'evaluations'],
  rows,
);

const file = data('satlib/uf75-01.cnf');
if (existsSync(file)) {
  const problem = maxSat(readCnf(file));
  const paper: Options = { sampleSize: 10_000, eliteFraction: 0.1, maxIterations: 30, target: 325 };
  const contenders: [string, Options][] = [
    ['plain Bernoulli', { method: 'classic', alpha: 1 }],
    ['mixture of 6', { method: 'mixture' }],
  ];
  const satRows = [];
  for (const [name, options] of contenders) {
    const results = await overSeeds(RUNS, (seed) => optimize(problem, { ...paper, ...options, seed }));
    const values = results.map(({ value }) => value);
    satRows.push([
      name,
      figure(mean(values), 5),
      values.filter((value) => value === 325).length,
      median(results.map(({ evaluations }) => evaluations)),
    ]);
  }
  printTable('uf75-01', ['model', 'mean clauses', `all 325, of ${RUNS}`, 'evaluations'], satRows);
} else console.log(`Skipped uf75-01: there is no ${file}.`);
