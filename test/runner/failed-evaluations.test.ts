import { expect, test } from 'vitest';
import { buildRunner } from '../../scripts/build/runner.js';
import { built, failureOf, nativeRunner, PATIENTLY, problem, problemFile, watch } from './support.js';

const runner = nativeRunner(built(buildRunner));
const NEVER = 'new Promise(() => setInterval(() => {}, 1000))';
const SAMPLE = { method: 'classic', sampleSize: 20 };

type Watched = ReturnType<typeof watch>;
const failedIn = ({ events }: Watched) =>
  events.flatMap((event) => (event.type === 'failed' ? [event.failed] : []));
const progressOf = ({ events }: Watched) => events.findLast((event) => event.type === 'progress')?.progress;

test.each([
  ['NaN in place', 'return NaN', { workers: 0 }, 'The objective returned NaN'],
  [
    'a skipped throw in place',
    "throw new Error('no mesh')",
    { workers: 0, onError: 'skip' },
    'Error: no mesh',
  ],
  ['NaN on a worker', 'return NaN', { workers: 1 }, 'The objective returned NaN'],
  [
    'a skipped throw on a worker',
    "throw new Error('no mesh')",
    { workers: 1, onError: 'skip' },
    'Error: no mesh',
  ],
])('%s is told while the next evaluation blocks', async (_, fail, options, cause) => {
  const body = `if (++calls === 1) ${fail}; Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0);`;
  // The pause makes the point travel alone.
  const slowly = `Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 10); ${body}`;
  const run = watch(runner, problemFile(problem(slowly, 'let calls = 0;')), { ...SAMPLE, ...options });
  await expect.poll(() => progressOf(run), PATIENTLY).toMatchObject({ evaluations: 1, failedEvaluations: 1 });
  expect(failedIn(run)).toEqual([{ number: 1, message: expect.stringContaining(`${cause} at x = { x: `) }]);
  await expect.poll(() => run.log, PATIENTLY).toContain(`Evaluation 1 failed. ${failedIn(run)[0].message}`);
});

test('a crash on a worker is told at once, although an earlier point has not ended', async () => {
  const source = problem(`if (x === 0.5) return ${NEVER}; process.exit(3);`).replace(
    'real(-10, 10)',
    'real(-10, 10, { start: 0.5 })',
  );
  const run = watch(runner, problemFile(source), { workers: 2, sampleSize: 4 });
  await expect.poll(() => progressOf(run)?.failedEvaluations, PATIENTLY).toBeGreaterThan(0);
  expect(failedIn(run)[0]).toEqual({ number: 2, message: expect.stringMatching(/3.* at x = /) });
});

test('many failures are counted but not shown, except for the first of another kind', async () => {
  const body = `return ++calls === 30 ? ${NEVER} : Promise.resolve(calls === 31 ? 1 : NaN);`;
  const options = { ...SAMPLE, sampleSize: 200, workers: 0, evaluationTimeout: 0.2, maxEvaluations: 200 };
  const run = watch(runner, problemFile(problem(body, 'let calls = 0;')), options);
  await run.ended;
  expect(failedIn(run).map(({ number }) => number)).toEqual([1, 2, 3, 30]);
  expect(failedIn(run)[3].message).toMatch(/longer than evaluationTimeout.* at x = /);
  expect(run.log.trim().split('\n')).toHaveLength(5);
  expect(progressOf(run)).toMatchObject({ evaluations: 200, failedEvaluations: 199 });
});

test.each(['process.exit(3)', "process.kill(process.pid, 'SIGKILL')"])(
  '%s in place names the slow point',
  async (crash) => {
    const body = `if (++calls === 3) { writeSync(2, JSON.stringify({ x })); ${crash}; }
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 60);
    return x;`;
    const run = watch(
      runner,
      problemFile(problem(body, "import { writeSync } from 'node:fs'; let calls = 0;")),
      { workers: 0 },
    );
    expect(await failureOf(run)).toMatchObject({ kind: 'crash', x: JSON.parse(run.log) });
  },
);
