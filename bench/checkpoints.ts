/** What checkpoints cost a run with a trivial objective, by the clock. */
import { mkdtempSync, readdirSync, rmSync, statSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { type Options, real } from 'ceopt';
import { Checkpoints } from '../src/runner/checkpoint/checkpoints.js';
import { adoptFinalCheckpoint } from '../src/runner/store/final-checkpoint.js';
import { drive } from '../src/solve/drive.js';
import type { EvaluatorMaker } from '../src/solve/evaluators/evaluator.js';
import { InPlaceEvaluator } from '../src/solve/evaluators/in-place.js';
import { Run } from '../src/solve/run.js';
import { bowl } from './problems/functions.js';
import { figure, median, printTable } from './support/report.js';

const ROUNDS = 5;
let bytes = 0;

async function secondsOf(options: Options, isKept: boolean): Promise<number> {
  const folder = mkdtempSync(join(tmpdir(), 'ceopt-bench-'));
  const makeEvaluator: EvaluatorMaker = (collector, signal) => {
    const inPlace = new InPlaceEvaluator(collector, signal);
    return isKept ? new Checkpoints(folder, collector).around(inPlace) : inPlace;
  };
  const run = new Run({ variables: real(-5, 5, { size: 10 }), objective: bowl }, { seed: 1, ...options });
  const startedAt = performance.now();
  await drive(run, { makeEvaluator });
  await adoptFinalCheckpoint(folder);
  const seconds = (performance.now() - startedAt) / 1000;
  if (isKept) bytes = readdirSync(folder).reduce((sum, name) => sum + statSync(join(folder, name)).size, 0);
  rmSync(folder, { recursive: true });
  return seconds;
}

const rows = [];
for (const maxEvaluations of [1e6, 1e7]) {
  const [plain, ratios]: number[][] = [[], []];
  for (let round = 0; round < ROUNDS; round++) {
    const isKeptFirst = round % 2 === 1;
    const times = [
      await secondsOf({ maxEvaluations }, isKeptFirst),
      await secondsOf({ maxEvaluations }, !isKeptFirst),
    ];
    const [without, withThem] = isKeptFirst ? times.reverse() : times;
    plain.push(without);
    ratios.push(withThem / without);
  }
  const range = `${figure(Math.min(...ratios))} to ${figure(Math.max(...ratios))}`;
  rows.push([
    maxEvaluations,
    figure(median(plain)),
    `${figure(median(ratios))} (${range})`,
    figure(bytes / 1e6, 2),
  ]);
}
printTable(
  'Time with checkpoints against without',
  ['evaluations', 'seconds without', 'ratio', 'MB left'],
  rows,
);
