import { deserialize, serialize } from 'node:v8';
import {
  bernoulli,
  defineRareEvent,
  EvaluationError,
  estimate,
  exponential,
  normal,
  optimize,
  real,
  uniform,
} from 'ceopt';
import { expect, test } from 'vitest';
import {
  completeGraph,
  erlangTail,
  network,
  normalTail,
  planes,
  rareCase,
  total,
} from '../../bench/problems/rare-events.js';
import { restore, save } from '../../src/engine/snapshot.js';
import { EstimateRun } from '../../src/solve/rare/estimate-run.js';
import { buildEstimate } from '../../src/solve/rare/report.js';

const tail = { inputs: normal(0, 1), performance: (z) => z, level: 4 };
const quick = { seed: 1, maxEvaluations: 6000 };
const failure = (event, options = quick) =>
  estimate(event, options).then(expect.unreachable, (error) => error);

test.each([
  rareCase('a far tail', normal([3], 2), total, 18.8, normalTail(7.9)),
  rareCase('a sum', exponential(2, { size: 4 }), total, 60, erlangTail(4, 30)),
  rareCase('a corner', uniform(0, 2, { size: 3 }), (x) => -total(x), -0.02, 1e-6 / 6),
  planes('a region that the ladder does not lead to', 3, [5.2, 5], [1, 6]),
  network('ties at every level', completeGraph(4), 1e-3),
])('$name is estimated', async ({ event, exact }) => {
  const { probability, relativeError, warnings, evaluations } = await estimate(event, {
    seed: 1,
    maxEvaluations: 30_000,
  });
  expect(Math.abs(probability / exact - 1)).toBeLessThan(3.5 * relativeError);
  expect(relativeError).toBeLessThan(0.03);
  expect([warnings, evaluations]).toEqual([[], 30_000]);
});

test('named inputs of all kinds mix, and an infinite performance counts', async () => {
  const event = defineRareEvent({
    inputs: { up: bernoulli(0.999), delay: exponential([0.5, 1]), u: uniform(2, 2), z: normal(0, 1) },
    performance: ({ up, delay, u }) => (up ? delay[1] + u : Infinity),
    level: 9,
  });
  const { probability, failedEvaluations } = await estimate(event, { seed: 1, maxEvaluations: 30_000 });
  expect(probability / (1e-3 + 0.999 * Math.exp(-7))).toBeCloseTo(1, 1);
  expect(failedEvaluations).toBe(0);
});

test('a common or certain event is plain Monte Carlo, with an interval of some width', async () => {
  expect((await estimate({ ...tail, level: 0 }, quick)).probability).toBeCloseTo(0.5, 1);
  const { probability, interval } = await estimate({ ...tail, level: -99 }, quick);
  expect([probability, interval[1]]).toEqual([1, 1]);
  expect(interval[0]).toBeLessThan(1);
});

test.each([(z) => Math.min(z, 3), () => 0])(
  'a level out of reach gives a warning and an upper bound (%#)',
  async (performance) => {
    const { probability, interval, warnings } = await estimate({ ...tail, performance }, quick);
    expect([probability, interval[0]]).toEqual([0, 0]);
    expect(interval[1]).toBeGreaterThan(0);
    expect(interval[1]).toBeLessThan(0.05);
    expect(warnings).toEqual([expect.stringContaining('never reached')]);
  },
);

test('weights that degenerate are warned of', async () => {
  const { warnings } = await estimate(planes('', 60, [5]).event, { seed: 1, maxEvaluations: 3000 });
  expect(warnings.join()).toContain('degenerated');
});

test.each([1, 5, 101, 1234])('a budget of %i is spent exactly', async (maxEvaluations) => {
  let calls = 0;
  const { evaluations, interval } = await estimate(
    { ...tail, performance: (z) => ++calls && z },
    { seed: 1, maxEvaluations },
  );
  expect([calls, evaluations]).toEqual([maxEvaluations, maxEvaluations]);
  expect(interval[1]).toBeGreaterThan(interval[0]);
});

test('a seed fixes the run, whether the performance is async or not, and levels come as they are reached', async () => {
  const levels = [];
  const drawn = await estimate(tail, { maxEvaluations: 2000, onLevel: (level) => levels.push(level) });
  expect(levels).toEqual(drawn.levels);
  expect(
    await estimate({ ...tail, performance: async (z) => z }, { maxEvaluations: 2000, seed: drawn.seed }),
  ).toEqual(drawn);
});

test('a signal ends a wait that never would', async () => {
  const stopper = new AbortController();
  let calls = 0;
  const performance = (z) => (++calls < 5000 ? z : new Promise(() => stopper.abort()));
  const { message, probability } = await estimate(
    { ...tail, performance },
    { ...quick, signal: stopper.signal },
  );
  expect(message).toContain('Stopped on request');
  expect(probability / normalTail(4)).toBeCloseTo(1, 0);
});

test('NaN and skipped throws are counted and warned of; other throws end the run', async () => {
  const throwing = { ...tail, performance: (z) => (z < -1 ? z.missing.field : z) };
  const skipped = await estimate(throwing, { ...quick, onError: 'skip' });
  expect(skipped).toEqual(await estimate({ ...tail, performance: (z) => (z < -1 ? NaN : z) }, quick));
  expect(skipped.warnings).toEqual([expect.stringContaining(`${skipped.failedEvaluations} of 6000`)]);
  const error = await failure(throwing);
  expect(error).toBeInstanceOf(EvaluationError);
  expect(error.x).toBeLessThan(-1);
  expect(error.cause).toBeInstanceOf(TypeError);
});

test.each([
  [{ performance: () => NaN }, 'evaluations failed. The first: The performance function returned NaN at x ='],
  [{ performance: (z) => z > 4 }, 'must return a number, but returned false'],
  [{ level: NaN }, 'level must be a finite number'],
  [{ threshold: 1 }, 'Did you mean "level"'],
  [{ inputs: { a: real(0, 1) } }, 'Input "a": expected normal'],
  [{ inputs: normal(0, -1) }, 'deviation must be a positive number'],
  [{ inputs: normal([0, 1], [1, 1, 1]) }, 'deviation is an array of 3, but the size is 2'],
  [{ inputs: uniform([0, 2], 1) }, 'element 1: the lower bound 2 is above'],
  [{ inputs: bernoulli(1.5) }, 'from 0 to 1'],
  [{ options: { method: 'classic' } }, 'no effect on a rare event'],
  [{ options: { maxEvaluations: Infinity } }, 'maxEvaluations must be a whole number'],
])('a mistake is named (%#)', async (change, message) => {
  expect((await failure({ ...tail, ...change })).message).toContain(message);
});

test('optimize and estimate each point to the other', async () => {
  await expect(optimize(tail)).rejects.toThrow('Pass it to estimate');
  await expect(estimate({ variables: real(0, 1), objective: (x) => x })).rejects.toThrow(
    'Pass it to optimize',
  );
});

test('saved and restored in mid-batch, with results in reverse, it gives the same estimate', async () => {
  const { event } = planes('', 3, [4, 4.2]);
  const run = new EstimateRun(event, quick);
  let { search } = run;
  while (!search.ending) {
    search.ask();
    search = restore(deserialize(serialize(save(search))));
    for (let i = search.wanted - 1; i >= 0; i--)
      search.record(i, event.performance(run.event.decode(search.draws.points, i)));
    search.tell();
  }
  expect(buildEstimate(search, 1)).toEqual(await estimate(event, quick));
});
