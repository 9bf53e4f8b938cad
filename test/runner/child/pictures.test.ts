import { defineProblem, optimize, real } from 'ceopt';
import { expect, test } from 'vitest';
import { buildRunner } from '../../../scripts/build/runner.js';
import { callPlot } from '../../../src/runner/child/pictures/plot.js';
import { evaluateProbe } from '../../../src/runner/child/pictures/probe.js';
import { probeProblem } from '../../../src/runner/client/probe.js';
import { built, nativeRunner, problemFile, resultOf, watch } from '../support.js';

const runner = nativeRunner(built(buildRunner));

const bowl = (fields: string) =>
  problemFile(`import { defineProblem, real } from 'ceopt';
    export default defineProblem({
      variables: { a: real(-5, 5), b: real(-5, 5) },
      objective: ({ a, b }) => { if (a === 5) throw new Error('edge'); return a * a + b * b; },
      inequalities: ({ a, b }) => [1 - a, b - 3],
      ${fields}
    });`);

const portraitOf = ({ events }: ReturnType<typeof watch>) =>
  events.findLast((event) => event.type === 'portrait')?.portrait;

test('the last portrait is of the answer, and scenes hold real points, elites first', async () => {
  const run = watch(runner, bowl('plot: ({ a, b }) => ({ points: [{ x: [a], y: [b] }] })'), {
    method: 'classic',
  });
  const result = await resultOf(run);
  const { a, b } = result.x as { a: number; b: number };
  expect(portraitOf(run)).toEqual({
    inequalities: [1 - a, b - 3],
    equalities: [],
    picture: { points: [{ x: [a], y: [b] }] },
  });
  const scenes = run.events.flatMap((event) => (event.type === 'scene' ? [event.scene] : []));
  expect([scenes[0].iteration, scenes.at(-1)?.iteration]).toEqual([1, result.iterations]);
  const { points, values, eliteCount } = scenes[0];
  expect(values).toEqual(points.map(([x, y]) => x * x + y * y));
  expect(new Set(values).size).toBe(100);
  expect(Math.max(...values.slice(0, eliteCount))).toBe(run.history[0].gamma);
});

test('a plot that throws and changes its argument leaves the run as it would have been', async () => {
  const run = watch(runner, bowl('plot: (x) => { x.a = 9; throw new Error("no ink"); }'), {
    onError: 'skip',
  });
  const plain = defineProblem({
    variables: { a: real(-5, 5), b: real(-5, 5) },
    objective: ({ a, b }) => (a === 5 ? NaN : a * a + b * b),
    inequalities: ({ a, b }) => [1 - a, b - 3],
  });
  const { x, evaluations } = await optimize(plain, { seed: 1 });
  expect(await resultOf(run)).toMatchObject({ x, evaluations });
  expect(portraitOf(run)?.pictureFault).toBe('plot threw Error: no ink');
});

test.each([
  [() => undefined, 'must return a picture, but returned undefined'],
  [() => Promise.reject(new Error('late')), 'returned a promise'],
  [() => ({ lines: [{ x: [1], y: [1, 2] }] }), 'picture.lines[0]: x and y differ in length'],
  [() => ({ points: [{ x: ['1'], y: [1] }] }), 'picture.points[0].x: expected an array of numbers'],
  [() => ({ line: [] }), '"line"'],
  [() => ({ lines: [{ x: Array(60_000).fill(0), y: Array(60_000).fill(0) }] }), '60000 points'],
])('a malformed picture is named: %#', (plot, message) => {
  expect(callPlot({ plot }, 0).pictureFault).toContain(message);
});

test.each([
  ['objective', { objective: async (x, { random }) => x + random() }],
  ['batchObjective', { batchObjective: (xs, { random }) => xs.map((x) => x + random()) }],
])('a probe gives every point of a noisy %s the same random numbers', async (_, functions) => {
  const probe = { base: [0], changes: [[], [[0, 1]]] as [number, number][][], seed: 1 };
  const { values } = await evaluateProbe(
    { variables: real(0, 1), ...functions },
    probe,
    new AbortController().signal,
  );
  expect(values[0]).toBeGreaterThan(0);
  expect(values).toEqual([values[0], 1 + values[0]]);
});

test('a probe gives values and constraints, and NaN where the objective throws', async () => {
  const changes: [number, number][][] = [[], [[0, -1]], [[0, 5]]];
  const readings = await probeProblem(
    runner,
    bowl(''),
    { base: [2, 1], changes, seed: 1 },
    new AbortController().signal,
  );
  expect(readings).toEqual({ values: [5, 2, NaN], excesses: [-1, 2, 0], equalities: [[], [], []] });
});
