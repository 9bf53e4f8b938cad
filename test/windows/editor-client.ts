// Runs under Windows' Node, and uses the runner as the extension does: WebAssembly compiler, spare child, stored run.
import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { Runner } from '../../src/runner/client/runner.js';
import { startStored } from '../../src/runner/client/start-stored.js';
import { newRunFolder } from '../../src/runner/store/folders.js';
import { loadRun } from '../../src/runner/store/load.js';
import { readRun } from '../../src/runner/store/read.js';
import { Recorder } from '../../src/runner/store/recorder.js';

const runner = new Runner({ distFolder: 'c:\\extension\\dist', compiler: 'wasm', keepSpare: true });

async function run(name: string, options = {}, stopsAt = '') {
  // VS Code writes the drive's letter in lower case.
  const request = { file: resolve(name).replace(/^C/, 'c'), options };
  const recorder = new Recorder(newRunFolder(request.file), request, console.error);
  const { ended, stop } = startStored(runner, request, recorder, () => {});
  // The view of runs reads the header while it is being replaced.
  const timer = setInterval(() => (existsSync(stopsAt) ? stop() : readRun(recorder.folder)), 20);
  const end = await ended;
  clearInterval(timer);
  await recorder.close();
  if (!recorder.isStored) return { end, file: request.file };
  const stored = await readRun(recorder.folder);
  const { record, damage } = await loadRun(stored, name);
  return { end, state: stored.header.state, rows: record.rows.length, damage };
}

const options = { seed: 1, method: 'classic', sampleSize: 10, maxEvaluations: 20, workers: 2 };
const findings = {
  finished: await run('plain.ceopt.ts', options),
  stopped: await run('hangs.ceopt.ts', options, 'hung'),
  broken: await run('broken.ceopt.ts'),
};
runner.dispose();
console.log(JSON.stringify(findings));
