import { afterEach, expect, test, vi } from 'vitest';
import { budgetFor, kindCases, kindProblem } from '../../bench/problems/every-kind.js';
import { binary, choice, integer, optimize, real } from '../../src/index.js';

const warnings = () => vi.spyOn(console, 'error').mockImplementation(() => {});
afterEach(() => vi.restoreAllMocks());

async function run(problem, options) {
  const records = [];
  const result = await optimize(problem, {
    seed: 1,
    ...options,
    onEvaluation: (record) => records.push(record),
  });
  return { result, records };
}

const bowl = {
  variables: { a: real(-5, 5), b: real(-5, 5) },
  objective: ({ a, b }) => (a - 1) ** 2 + (a + b) ** 2,
};
const tank = {
  variables: { radius: real(0.1, 5), height: real(0.1, 10) },
  objective: ({ radius, height }) => ({
    value: 2 * Math.PI * radius * (radius + height),
    inequalities: { volume: 10 - Math.PI * radius ** 2 * height, tall: height - 8 },
    outputs: { shape: height / radius },
  }),
};

const optimizations = kindCases
  .map(({ name }) => ({ name, problem: kindProblem(name, () => {}) }))
  .filter(({ problem }) => problem.variables);

test.each(optimizations)(
  '$name: known values are not paid for again, and steer the search',
  async ({ name, problem }) => {
    const maxEvaluations = budgetFor(name, 200);
    const first = await run(problem, { maxEvaluations });
    const from = JSON.parse(JSON.stringify(first.records));
    const second = await run(problem, { maxEvaluations, from });
    const points = ({ records }) => records.map(({ x }) => JSON.stringify(x));
    expect(second.records).toHaveLength(second.result.evaluations);
    expect(second.result.evaluations).toBeLessThanOrEqual(maxEvaluations);
    expect(points(second)).not.toEqual(points(first));
    if (name.includes('nois')) return;
    expect(points(second).filter((point) => points(first).includes(point))).toEqual([]);
    const sign = problem.sense === 'maximize' ? -1 : 1;
    if (first.result.feasible)
      expect(sign * second.result.value).toBeLessThanOrEqual(sign * first.result.value);
  },
);

test.each([
  ['auto', {}],
  ['classic', {}],
  ['mixture', {}],
  ['mras', {}],
  ['auto', { noisy: true }],
])('%s %o: the first points lie nearer to good known ones than they would have', async (method, more) => {
  const objective = (x) => x.reduce((sum, v) => sum + (v - 4) ** 2, 0);
  const problem = { variables: real(-5, 5, { size: 4 }), objective, ...more };
  const { records: from } = await run(
    { ...problem, noisy: false },
    { method: 'classic', maxEvaluations: 600, seed: 9 },
  );
  const least = async (options) => {
    const { records } = await run(problem, {
      method,
      sampleSize: method === 'mras' ? 50 : undefined,
      maxEvaluations: method === 'auto' ? 12 : 400,
      ...options,
    });
    return Math.min(...records.slice(0, 4).map(({ value }) => value));
  };
  expect(await least({ from })).toBeLessThan(0.5 * (await least({})));
});

test.each([
  [
    'a curved valley',
    { objective: ([a, b, c]) => 100 * (b - a * a) ** 2 + 100 * (c - b * b) ** 2 + (1 - a) ** 2 },
  ],
  [
    'a constraint',
    {
      objective: ([a, b, c]) => a + b ** 4 + c,
      inequalities: ([a, b, c]) => [(a - 1) ** 4 + b * b + c ** 4 - 1],
    },
  ],
])('on %s, a run of another seed takes up the descent where it was cut off', async (_, functions) => {
  const problem = { variables: real(-4, 5, { size: 3 }), ...functions };
  const large = { maxEvaluations: 10_000 };
  const { records: whole } = await run(problem, { ...large, maxIterations: 12 });
  const { records } = await run(problem, { from: whole.slice(0, 19), seed: 2, ...large, maxIterations: 4 });
  expect(records.slice(0, 6).map(({ x }) => x)).toEqual(
    whole.slice(19, 25).map(({ x }) => x.map((v) => expect.closeTo(v, 4))),
  );
});

test('a known point can be the answer, and one that meets the target costs nothing', async () => {
  const from = [{ x: { a: 1, b: -1 }, value: 0, outputs: { by: 'hand' } }];
  expect((await run(bowl, { from, maxEvaluations: 3 })).result).toMatchObject({
    x: { a: 1, b: -1 },
    value: 0,
    evaluations: 3,
    outputs: { by: 'hand' },
  });
  expect((await run(bowl, { from, target: 0 })).result).toMatchObject({ evaluations: 0, converged: true });
});

test('points with no value are evaluated first, and known failures never', async () => {
  const from = [
    { x: { a: 2, b: 2 } },
    { x: { a: 0, b: 0 }, value: null, status: 'crash' },
    { x: { a: 3, b: 1 } },
    { x: { a: 0, b: 0 } },
  ];
  const { records } = await run(bowl, { from, maxEvaluations: 20 });
  expect(records.slice(0, 2).map(({ x }) => x)).toEqual([from[0].x, from[2].x]);
  expect(records.map(({ x }) => x)).not.toContainEqual({ a: 0, b: 0 });
});

test.each(['auto', 'classic'])('%s: a space that is known whole needs no evaluation', async (method) => {
  const problem = { variables: binary(3), objective: (x) => -x[0] + x[1] - 2 * x[2] };
  const from = Array.from({ length: 8 }, (_, i) => [i & 1, (i >> 1) & 1, i >> 2]).map((x) => ({
    x,
    value: problem.objective(x),
  }));
  expect((await run(problem, { method, from })).result).toMatchObject({ x: [1, 0, 1], evaluations: 0 });
});

test('with narrowed bounds the points outside are reported, and the best is moved inside', async () => {
  const warn = warnings();
  const { records: from } = await run(bowl, { maxEvaluations: 40 });
  const narrow = { ...bowl, variables: { a: real(2, 5), b: real(-5, 5) } };
  const { result, records } = await run(narrow, { from, maxEvaluations: 40 });
  expect(records[0].x).toEqual({ a: 2, b: expect.closeTo(-1, 3) });
  expect(result.value).toBeCloseTo(1, 6);
  expect(warn.mock.calls[0][0]).toMatch('Left out from[0]: a is 0, outside the bounds [2, 5].');
});

test('with an added variable the best points are evaluated again, and no old value is the answer', async () => {
  const warn = warnings();
  const { records: from } = await run(bowl, { maxEvaluations: 40 });
  const variables = { ...bowl.variables, c: integer(0, 9, { start: 4 }) };
  const { result, records } = await run(
    { variables, objective: (x) => bowl.objective(x) + x.c + 1 },
    { from, maxEvaluations: 60 },
  );
  expect(records[0].x).toEqual({ a: expect.closeTo(1, 3), b: expect.closeTo(-1, 3), c: 4 });
  expect(result.value).toBeGreaterThanOrEqual(1);
  expect(warn.mock.calls[0][0]).toMatch('lack "c"');
});

test('a known value without the constraints that the objective returns is never taken for feasible', async () => {
  const warn = warnings();
  const { result, records } = await run(tank, {
    from: [{ x: { radius: 0.2, height: 0.2 }, value: 0.5 }],
    maxEvaluations: 100,
  });
  expect(result).toMatchObject({ feasible: true, value: expect.closeTo(25.695, 2) });
  expect(records.map(({ x }) => x)).toContainEqual({ radius: 0.2, height: 0.2 });
  expect(warn.mock.calls[0][0]).toMatch("lack the problem's constraints");
});

test("a problem's own constraints are worked out for known points that lack them", async () => {
  const problem = { ...bowl, inequalities: ({ a }) => ({ least: 2 - a }) };
  const from = [
    { x: { a: 1, b: -1 }, value: 0 },
    { x: { a: 2, b: -2 }, value: 1 },
  ];
  expect((await run(problem, { from, maxEvaluations: 1 })).result).toMatchObject({
    value: 1,
    inequalities: { least: 0 },
  });
});

test('known constraints are matched by name, in any order', async () => {
  const { result: best } = await run(tank, { maxEvaluations: 100 });
  const { volume, tall } = best.inequalities;
  const { result } = await run(tank, {
    from: [{ ...best, inequalities: { tall, volume } }],
    maxEvaluations: 1,
  });
  expect(Object.entries(result.inequalities)).toEqual([
    ['volume', volume],
    ['tall', tall],
  ]);
});

test.each([
  [[{ a: 1, b: 1 }], 'from must be an array of points, each as { x, value }'],
  [[{ x: [1, 1], value: 1 }], 'At from[0], x is [1, 1], not a record'],
  [[{ x: { a: 1, b: 1 }, value: '2' }], 'the value is "2", not a number'],
  [[{ x: { c: 1 }, value: 2 }], 'a is missing'],
])('%j is refused', async (from, message) => {
  await expect(optimize(bowl, { from })).rejects.toThrow(message);
});

test('a choice is known by its value', async () => {
  const shapes = [{ sides: 3 }, { sides: 4 }, Math.abs];
  const problem = { variables: { shape: choice(shapes) }, objective: ({ shape }) => shape.sides ?? 9 };
  const { result, records } = await run(problem, {
    from: [
      { x: { shape: { sides: 3 } }, value: 3 },
      { x: { shape: Math.abs }, value: 9 },
    ],
  });
  expect([result.x.shape === shapes[0], new Set(records.map(({ x }) => x.shape)).size]).toEqual([true, 1]);
});

test('with an added variable that has a condition, the points that do not use it stay known', async () => {
  warnings();
  const variables = {
    kind: choice(['a', 'b']),
    size: real(0, 1, { step: 0.25, start: 0.5, when: { kind: 'b' } }),
  };
  const from = [
    { x: { kind: 'a' }, value: 2 },
    { x: { kind: 'b' }, value: 1 },
  ];
  const { records } = await run(
    { variables, objective: ({ size = 2 }) => size },
    { from, method: 'classic' },
  );
  expect(records[0].x).toEqual({ kind: 'b', size: 0.5 });
  expect(records.map(({ x }) => x.size).sort()).toEqual([0, 0.25, 0.5, 0.75, 1]);
});

test('a point with a variable that the problem lacks is not trusted, and the others are', async () => {
  warnings();
  const from = [
    { x: { a: 1, b: 1, c: 7 }, value: -9 },
    { x: { a: 1, b: -1 }, value: 0 },
  ];
  const { result, records } = await run(bowl, { from, maxEvaluations: 1 });
  expect([result.value, records[0].x]).toEqual([0, { a: 1, b: 1 }]);
});
