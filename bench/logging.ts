/** What the evaluation log costs a run with a trivial objective, by the clock. Both sides have checkpoints. */
import { mkdtempSync, rmSync, statSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { type Options, real } from 'ceopt';
import { EVALUATIONS_FILE } from '../src/protocol/index.js';
import { Checkpoints } from '../src/runner/checkpoint/checkpoints.js';
import { beginLog } from '../src/runner/child/start-job.js';
import { drive } from '../src/solve/drive.js';
import { AnswerCollector } from '../src/solve/evaluators/answer-collector.js';
import type { EvaluatorMaker } from '../src/solve/evaluators/evaluator.js';
import { InPlaceEvaluator } from '../src/solve/evaluators/in-place.js';
import { Run } from '../src/solve/run.js';
import { bowl } from './problems/functions.js';
import { figure, median, printTable } from './support/report.js';

const ROUNDS = 9;
const STUDIES: [size: number, options: Options][] = [
  [10, { maxEvaluations: 1e6 }],
  [
    10,
    { maxEvaluations: 1e6, method: 'classic', maxIterations: Infinity, sigmaTolerance: 1e-300, injection: 1 },
  ],
  [100, { maxEvaluations: 3e5 }],
  [10, { maxEvaluations: 20_000 }],
];
let bytes = 0;

async function secondsOf(size: number, options: Options, isLogged: boolean): Promise<number> {
  const folder = mkdtempSync(join(tmpdir(), 'ceopt-bench-'));
  const problem = { variables: real(-5, 5, { size }), objective: bowl };
  const run = new Run(problem, { seed: 1, ...options });
  const collector = new AnswerCollector(run);
  const makeEvaluator: EvaluatorMaker = (_, signal) =>
    new Checkpoints(folder, collector).around(new InPlaceEvaluator(collector, signal));
  const startedAt = performance.now();
  const log = isLogged ? beginLog(folder, problem, {}, run) : undefined;
  log?.listenTo(collector);
  await drive(run, { collector, makeEvaluator });
  log?.close();
  const seconds = (performance.now() - startedAt) / 1000;
  if (isLogged) bytes = statSync(join(folder, EVALUATIONS_FILE)).size;
  rmSync(folder, { recursive: true });
  return seconds;
}

const rows = [];
for (const [size, options] of STUDIES) {
  const [plain, ratios]: number[][] = [[], []];
  for (let round = 0; round < ROUNDS; round++) {
    const isLoggedFirst = round % 2 === 1;
    const times = [
      await secondsOf(size, options, isLoggedFirst),
      await secondsOf(size, options, !isLoggedFirst),
    ];
    const [without, withIt] = isLoggedFirst ? times.reverse() : times;
    plain.push(without);
    ratios.push(withIt / without);
  }
  const ratio = `${figure(median(ratios))} (${figure(Math.min(...ratios))} to ${figure(Math.max(...ratios))})`;
  rows.push([
    options.method ?? 'auto',
    size,
    Number(options.maxEvaluations),
    figure(median(plain)),
    ratio,
    figure(bytes / 1e6, 2),
  ]);
}
printTable(
  'Time with the log against without',
  ['method', 'variables', 'evaluations', 'seconds without', 'ratio', 'MB of log'],
  rows,
);
