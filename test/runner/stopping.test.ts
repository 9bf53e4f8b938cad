import { expect, test } from 'vitest';
import { buildRunner } from '../../scripts/build/runner.js';
import { Runner } from '../../src/runner/client/runner.js';
import {
  built,
  isRunning,
  nativeRunner,
  PATIENTLY,
  problem,
  problemFile,
  resultOf,
  watch,
} from './support.js';

const distFolder = built(buildRunner);
const runner = nativeRunner(distFolder);

async function stopOnceItPrints(source: string, options = {}) {
  const run = watch(runner, problemFile(source), options);
  await expect.poll(() => run.log, PATIENTLY).toContain('\n');
  run.stop();
  return run;
}

test.each([
  ['spins', 'for (;;);'],
  [
    'blocks outside JavaScript',
    `require('child_process').execFileSync(process.execPath, ['-e', 'for (;;);']);`,
  ],
])('Stop ends an objective that %s, and keeps what was found just before', async (_, hang) => {
  // Each call is the best so far, up to the very last before the hang.
  const body = `if (++calls === 351) { console.log('stuck'); ${hang} } return -calls;`;
  const run = await stopOnceItPrints(problem(body, 'let calls = 0;'), { method: 'classic', sampleSize: 100 });
  expect(await resultOf(run)).toMatchObject({ exitFlag: 8, value: -350, evaluations: 350, iterations: 3 });
  expect(run.history.map((row) => row.Fbest)).toEqual([-100, -200, -300]);
});

test('Stop lets a responsive run end by itself', async () => {
  const setup = `let calls = 0; process.on('exit', () => console.log('tidied up'));`;
  const body = `if (++calls === 3) console.log('busy'); return new Promise((resolve) => setTimeout(resolve, 10, x));`;
  const run = await stopOnceItPrints(problem(body, setup));
  expect(await resultOf(run)).toMatchObject({ exitFlag: 8, converged: false });
  expect(run.log).toContain('tidied up');
});

test('a fast, wide run that is stopped while its reader is held up still delivers all it found', async () => {
  const source = `import { defineProblem, real } from 'ceopt';
    let calls = 0;
    export default defineProblem({ variables: real(0, 1, { size: 1000 }), objective: () => -++calls });`;
  const options = {
    method: 'classic',
    sampleSize: 4,
    maxIterations: 1e9,
    sigmaTolerance: 1e-300,
    alpha: 1e-3,
    beta: 1e-3,
  };
  const run = watch(runner, problemFile(source), options);
  const holdUp = () => Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 1000);
  await expect.poll(() => run.history.length, PATIENTLY).toBeGreaterThan(0);
  holdUp();
  run.stop();
  holdUp();
  const { message, iterations, value } = await resultOf(run);
  expect(message).toBe('Stopped on request.');
  expect(run.history.at(-1)?.iteration).toBe(iterations);
  expect(-value).toBeGreaterThan(4 * (iterations - 1));
});

test.each([
  ['spins', 'for (;;);'],
  ['waits', 'await new Promise((resolve) => setTimeout(resolve, 1e9));'],
])('Stop cancels a file that %s while loading', async (_, hang) => {
  const run = await stopOnceItPrints(problem('return x;', `console.log('loading'); ${hang}`));
  expect(await run.ended).toEqual({ type: 'cancelled' });
});

test('Stop works before the child is up', async () => {
  const run = watch(runner, problemFile(problem('return x;', 'for (;;);')));
  run.stop();
  expect(await run.ended).toEqual({ type: 'cancelled' });
});

test('timers, programs and exit handlers left by the problem do not outlive its run', async () => {
  const setup = `setInterval(() => {}, 1000);
    process.on('exit', () => { for (;;); });
    const program = require('child_process').spawn(process.execPath, ['-e', 'setTimeout(() => {}, 1e5)'], { stdio: 'inherit' });
    console.log(JSON.stringify([process.pid, program.pid]));`;
  const run = watch(runner, problemFile(problem('return x * x;', setup)));
  expect((await resultOf(run)).value).toBeCloseTo(0);
  await expect.poll(() => JSON.parse(run.log).map(isRunning), PATIENTLY).toEqual([false, false]);
});

test('a spare child serves the next run, each run gets a fresh one, and dispose stops them', async () => {
  const warm = new Runner({ distFolder, compiler: 'native', keepSpare: true });
  // A child inherits the environment of the moment it was started.
  process.env.STARTED_LATE = 'late';
  const file = problemFile(problem('return x * x;', `console.log(process.env.STARTED_LATE ?? 'early');`));
  const first = watch(warm, file);
  await resultOf(first);
  delete process.env.STARTED_LATE;
  const second = watch(warm, file);
  await resultOf(second);
  expect([first.log, second.log]).toEqual(['early\n', 'late\n']);

  const third = watch(warm, problemFile('for (;;);'));
  warm.dispose();
  expect(await third.ended).toEqual({ type: 'cancelled' });
});
