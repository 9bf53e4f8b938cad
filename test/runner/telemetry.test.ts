import { defineProblem, optimize, real } from 'ceopt';
import { expect, test } from 'vitest';
import { buildRunner } from '../../scripts/build/runner.js';
import { built, nativeRunner, problem, problemFile, resultOf, watch } from './support.js';

const runner = nativeRunner(built(buildRunner));

test('a run starts, streams and ends, and nothing the problem prints disturbs it', async () => {
  const setup = `console.log('{"type":"cancelled"}'); process.stdout.write('é'.repeat(300_000)); require('fs').writeSync(1, 'raw');`;
  const run = watch(runner, problemFile(problem('return (x - 2) ** 2;', setup)));
  const result = await resultOf(run);
  const events = run.events.filter(({ type }) => type !== 'log');
  expect(events[0]).toMatchObject({ type: 'start', start: { labels: ['x'], sense: 'minimize' } });
  expect(run.events.at(-1)).toEqual({ type: 'result', result });
  expect(events.findLast(({ type }) => type === 'best')).toMatchObject({ best: { x: result.x } });
  expect(run.history).toHaveLength(result.iterations);
  expect(run.log).toBe(`{"type":"cancelled"}\n${'é'.repeat(300_000)}raw`);
});

test('a long history arrives in batches, thinned exactly as the library thins it', async () => {
  const options = {
    seed: 1,
    method: 'classic',
    sampleSize: 10,
    maxIterations: 25_002,
    maxStall: 1e9,
    sigmaTolerance: 1e-300,
    injection: 1,
  } as const;
  // The value never settles, so only the limit on iterations ends the run.
  const run = watch(runner, problemFile(problem('return -++calls;', 'let calls = 0;')), options);
  let calls = 0;
  const { CEstr } = await optimize(
    defineProblem({ variables: { x: real(-10, 10) }, objective: () => -++calls }),
    options,
  );
  expect((await resultOf(run)).iterations).toBe(25_002);
  expect(run.history.map((row) => row.iteration)).toEqual(CEstr.iteration);
  expect(run.history.map((row) => row.xmean)).toEqual(CEstr.xmean);
  expect(run.events.length).toBeLessThan(run.history.length / 5);
});

test('1,000 variables', async () => {
  const source = `import { defineProblem, real } from 'ceopt';
    export default defineProblem({
      variables: real(-1, 1, { size: 1000 }),
      objective: (x) => x.reduce((sum, item) => sum + item * item, 0),
    });`;
  const run = watch(runner, problemFile(source), { method: 'classic', maxIterations: 50, sampleSize: 100 });
  const result = await resultOf(run);
  expect(result.x).toHaveLength(1000);
  expect(run.history.at(-1)).toMatchObject({ iteration: 50, xbest: result.x, Fbest: result.value });
});

test('infinities arrive as they are', async () => {
  const run = watch(runner, problemFile(problem('return x * x;')), {
    method: 'classic',
    maxStall: Infinity,
    maxIterations: 3,
  });
  expect((await resultOf(run)).CEstr).toMatchObject({ MinFval: -Infinity, MaxStall: Infinity });
});
