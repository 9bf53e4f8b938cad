import { readFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { dirname, join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { budgetFor, kindProblem } from '../../bench/problems/every-kind.js';
import { kindSource, RANDOM_DELAY } from '../../bench/support/command.js';
import { buildRunner } from '../../scripts/build/runner.js';
import { optimize, real } from '../../src/index.js';
import {
  built,
  failureOf,
  isRunning,
  nativeRunner,
  PATIENTLY,
  problem,
  problemFile,
  resultOf,
  watch,
} from './support.js';

const runner = nativeRunner(built(buildRunner));
const SAMPLE = { method: 'classic', sampleSize: 10, maxEvaluations: 10 } as const;
const NOTE_PID = `import { appendFileSync } from 'node:fs'; const note = (pid = process.pid) => appendFileSync('pids', pid + ' ');`;
const pidsOf = (file: string) =>
  readFileSync(join(dirname(file), 'pids'), 'utf8')
    .trim()
    .split(' ')
    .map(Number);

// `npm run bench -- sameness` tries every case in every place.
test.each([
  ['auto, all kinds', 4],
  ['bayes, constrained', 2],
  ['classic, rejection', 2],
  ['auto, noisy batch', 1],
])('%s: %i workers give the history that the library does', async (name, workers) => {
  const options = { seed: 1, maxEvaluations: budgetFor(name, 300) };
  const run = watch(runner, problemFile(kindSource(name, RANDOM_DELAY)), { ...options, workers });
  const { CEstr, ...expected } = await optimize(
    kindProblem(name, () => {}),
    options,
  );
  expect(await resultOf(run)).toMatchObject(expected);
  expect(run.history.map(({ xmean, Fmean }) => [xmean, Fmean])).toEqual(
    CEstr.xmean.map((x, t) => [x, CEstr.Fmean[t]]),
  );
});

test('a hang, a crash, an exit and a lack of memory each fail one evaluation, and leave no process', async () => {
  const seen: number[] = [];
  await optimize(
    { variables: { x: real(-10, 10) }, objective: ({ x }) => seen.push(x) },
    { ...SAMPLE, seed: 1 },
  );
  const file = problemFile(
    problem(
      `note();
      if (x === ${seen[1]}) { note(spawn(process.execPath, ['-e', 'for (;;);']).pid); for (;;); }
      if (x === ${seen[3]}) process.kill(process.pid, 'SIGSEGV');
      if (x === ${seen[5]}) process.exit(7);
      if (x === ${seen[7]}) for (const kept = []; ; ) kept.push(new Array(1e6).fill(x));
      return x;`,
      // The workers inherit it.
      `${NOTE_PID} import { spawn } from 'node:child_process'; process.env.NODE_OPTIONS = '--max-old-space-size=64';`,
    ),
  );
  const run = watch(runner, file, { ...SAMPLE, workers: 2, evaluationTimeout: 2 });
  const value = Math.min(...seen.filter((_, i) => ![1, 3, 5, 7].includes(i)));
  expect(await resultOf(run)).toMatchObject({ evaluations: 10, failedEvaluations: 4, value });
  for (const cause of ['evaluationTimeout (2 s) at x', 'SIGSEGV', 'status 7', 'heap out of memory'])
    expect(run.log).toContain(cause);
  expect(pidsOf(file)).toHaveLength(11);
  await expect.poll(() => pidsOf(file).some(isRunning), PATIENTLY).toBe(false);
});

test('with no timeout, a crash among cheap points that travel together is laid to the right one', async () => {
  const options = { method: 'classic', seed: 2, sampleSize: 50, maxEvaluations: 50 } as const;
  const file = problemFile(problem(`if (x < -6) process.kill(process.pid, 'SIGSEGV'); return x;`));
  const objective = ({ x }) => (x < -6 ? NaN : x);
  const { CEstr, ...expected } = await optimize({ variables: { x: real(-10, 10) }, objective }, options);
  expect(expected.failedEvaluations).toBeGreaterThan(0);
  expect(await resultOf(watch(runner, file, { ...options, workers: 1 }))).toMatchObject(expected);
});

test('a worker that is killed from outside costs no evaluation', async () => {
  const body = `if (!existsSync('pids')) { note(); process.kill(process.pid, 'SIGKILL'); } return x;`;
  const file = problemFile(problem(body, `${NOTE_PID} import { existsSync } from 'node:fs';`));
  const result = await resultOf(watch(runner, file, { ...SAMPLE, workers: 1 }));
  expect(result).toMatchObject({ evaluations: 10, failedEvaluations: 0 });
  expect(pidsOf(file)).toHaveLength(1);
});

test.each([
  ['a throw', `if (x > 5) throw new RangeError('too far'); return x;`],
  ['a missing return', 'if (x < 5) return x;'],
])('%s on a worker ends the run just as it does in place', async (_, body) => {
  const file = problemFile(problem(body));
  const [inPlace, onWorkers] = [0, 2].map((workers) =>
    failureOf(watch(runner, file, { method: 'classic', workers })),
  );
  expect(await onWorkers).toEqual(await inPlace);
});

test('a problem that loads only once is an error on workers that were asked for', async () => {
  const file = problemFile(problem('return x;', `import * as fs from 'node:fs'; fs.mkdirSync('lock');`));
  const failure = await failureOf(watch(runner, file, { workers: 1 }));
  expect(failure).toMatchObject({ message: expect.stringMatching(/could not load.*EEXIST/), line: 2 });
});

test.skipIf(availableParallelism() < 2)(
  'by default, workers take over while the objective is slow',
  async () => {
    const body = `note(); if (statSync('pids').size < 400) Atomics.wait(pause, 0, 0, 20); return Math.sin(9 * x) + x * x;`;
    const setup = `${NOTE_PID} import { statSync } from 'node:fs'; const pause = new Int32Array(new SharedArrayBuffer(4));`;
    const file = problemFile(problem(body, setup));
    await resultOf(watch(runner, file, { sampleSize: 20, maxEvaluations: 5000 }));
    const pids = pidsOf(file);
    expect(pids).toHaveLength(5000);
    expect(new Set(pids).size).toBeGreaterThan(2);
    expect(pids.slice(1000)).toContain(pids[0]);
  },
);

test.skipIf(process.platform === 'win32')('time asleep does not count towards a timeout', async () => {
  // The worker suspends the run and itself in mid-evaluation, as a closed lid does.
  const body = `if (!existsSync('pids')) {
      note(process.ppid); note();
      process.kill(process.ppid, 'SIGSTOP'); process.kill(process.pid, 'SIGSTOP');
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 200);
    }
    return x;`;
  const file = problemFile(problem(body, `${NOTE_PID} import { existsSync } from 'node:fs';`));
  const run = watch(runner, file, { ...SAMPLE, workers: 1, evaluationTimeout: 2 });
  await expect.poll(() => pidsOf(file).length, PATIENTLY).toBe(2);
  await setTimeout(2500);
  for (const pid of pidsOf(file)) process.kill(pid, 'SIGCONT');
  expect(await resultOf(run)).toMatchObject({ evaluations: 10, failedEvaluations: 0 });
});
