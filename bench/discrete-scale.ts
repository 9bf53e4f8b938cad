/** Time and memory on large discrete problems with cheap objectives. */
import { serialize } from 'node:v8';
import { binary } from 'ceopt';
import { save } from '../src/engine/snapshot.js';
import { Run } from '../src/solve/run.js';
import { dot, type ListProblem, salesman } from './problems/combinatorial.js';
import { Instances } from './problems/generated.js';
import { cpuTime, FIRST_SEED } from './support/measure.js';
import { figure, printTable } from './support/report.js';

const BUDGET = 50_000;
const instances = new Instances(FIRST_SEED);
const prices = instances.list(1000, -100, 100);
const distances = instances.distances(200, 0);
const studies: [string, ListProblem][] = [
  [
    `1,000 bits (optimum ${dot(
      prices,
      prices.map((price) => Number(price < 0)),
    )})`,
    { variables: binary(1000), objective: (x) => dot(prices, x) },
  ],
  ['200 cities, prior', salesman(distances, true)],
  ['200 cities, no prior', salesman(distances, false)],
];

const rows: (string | number)[][] = [];
for (const [name, problem] of studies) {
  for (const method of ['auto', 'classic']) {
    const run = new Run(problem, { method, seed: FIRST_SEED, maxEvaluations: BUDGET });
    const { search } = run;
    const objective = problem.objective as (x: unknown) => number;
    const time = await cpuTime(() => {
      while (!run.done) {
        search.ask();
        for (let i = 0; i < search.wanted; i++) search.record(i, objective(run.x(i)), [], []);
        run.tell();
      }
    });
    const { evaluations, best } = search.progress;
    rows.push([
      name,
      method,
      evaluations,
      best.value,
      figure(time / evaluations, 2),
      figure(serialize(save(search)).length / 2 ** 20, 2),
    ]);
  }
}
printTable(
  'Large problems',
  ['problem', 'method', 'evaluations', 'value', 'CPU µs an evaluation', 'state with history, MB'],
  rows,
);
