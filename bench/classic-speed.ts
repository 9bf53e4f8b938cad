import { optimize, real } from 'ceopt';
import { Random } from '../src/engine/random/random.js';
import { bowl } from './problems/functions.js';
import { cpuTime } from './support/measure.js';
import { figure, median, printTable } from './support/report.js';

const SAMPLE_SIZE = 1000;

/** The floor: the same generator, one reused vector, no bounds, no selection, no history. */
function bareLoop(n: number, evaluations: number): number {
  const random = Random.fromSeed(1);
  const normals = new Float64Array(n);
  const x = Array.from(normals, () => 0.5);
  let best = Infinity;
  for (let i = 0; i < evaluations; i++) {
    random.fillNormal(normals, n);
    for (let j = 0; j < n; j++) x[j] = 0.1 + 2 * normals[j];
    best = Math.min(best, bowl(x));
  }
  return best;
}

async function classic(n: number, evaluations: number): Promise<void> {
  const result = await optimize(
    { variables: real(-5, 5, { size: n }), objective: bowl },
    {
      method: 'classic',
      seed: 1,
      sampleSize: SAMPLE_SIZE,
      maxIterations: evaluations / SAMPLE_SIZE,
      sigmaTolerance: 1e-300,
    },
  );
  if (result.evaluations !== evaluations) throw new Error(`The run ended early: ${result.message}`);
}

const rows = [];
for (const [n, evaluations] of [
  [10, 1e6],
  [100, 2e5],
]) {
  const bare: number[] = [];
  const ours: number[] = [];
  for (let round = 0; round < 15; round++) {
    bare.push((await cpuTime(() => bareLoop(n, evaluations))) / evaluations);
    ours.push((await cpuTime(() => classic(n, evaluations))) / evaluations);
  }
  rows.push([
    n,
    figure(median(bare)),
    figure(median(ours)),
    figure(median(ours.map((time, round) => time / bare[round]))),
  ]);
}
printTable('CPU time of the classic method, µs an evaluation', ['n', 'bare loop', 'classic', 'ratio'], rows);
