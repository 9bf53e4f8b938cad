import { createOptimizer, optimize, real } from 'ceopt';
import { describe, expect, test } from 'vitest';

const variables = real(-5, 5, { size: 2 });
const bowl = ([a, b]) => (a - 1) ** 2 + (b + 2) ** 2;
const limit = ([a, b]) => [a - b - 1];
const run = ({ CEstr: { isVectorized: _, ...CEstr }, ...rest }) => ({ ...rest, CEstr });

describe.each(['classic', 'auto'])('%s', (method) => {
  const options = { method, seed: 2, maxEvaluations: 1500 };
  const plain = { variables, objective: bowl, inequalities: limit };

  test.each([
    ['async', { objective: async (x) => bowl(x), inequalities: limit }],
    ['batch', { batchObjective: (xs) => Float64Array.from(xs, bowl), inequalities: limit }],
    ['async batch', { batchObjective: async (xs) => xs.map(bowl), inequalities: limit }],
    ['all-in-one', { objective: (x) => ({ value: bowl(x), inequalities: limit(x) }) }],
  ])('an %s objective gives the same run as a plain one', async (_, functions) => {
    expect(run(await optimize({ variables, ...functions }, options))).toEqual(
      run(await optimize(plain, options)),
    );
  });

  test('ask and tell give the same run too', async () => {
    const optimizer = createOptimizer({ variables, inequalities: limit }, options);
    while (!optimizer.done) optimizer.tell(optimizer.ask().map(bowl));
    expect(optimizer.result()).toEqual(await optimize(plain, options));
    expect(optimizer.ask()).toEqual([]);
  });

  test("maximizing keeps the user's sign in the result, the history and the target", async () => {
    const low = await optimize({ variables, objective: (x) => bowl(x) - 3 }, { ...options, target: -2.99 });
    const problem = { variables, objective: (x) => 3 - bowl(x), sense: 'maximize' };
    const high = await optimize(problem, { ...options, target: 2.99 });
    expect(high).toMatchObject({ x: low.x, value: -low.value, exitFlag: 6 });
    for (const column of ['Fbest', 'Fmean', 'Fmedian', 'gamma']) {
      expect(high.CEstr[column]).toEqual(low.CEstr[column].map((value) => -value));
    }
  });

  test('onIteration gets each row of the history', async () => {
    const rows = [];
    const { CEstr } = await optimize(plain, { ...options, onIteration: (row) => rows.push(row) });
    expect(rows).toHaveLength(CEstr.iter);
    for (const column of Object.keys(rows[0])) expect(rows.map((row) => row[column])).toEqual(CEstr[column]);
  });
});

test("the context's numbers are fixed by the seed, and differ between evaluations", async () => {
  const draws = async (seed) => {
    const seen = [];
    const objective = (_, { random, normal }) => seen.push(random(), normal(), random());
    await optimize({ variables, objective }, { seed, maxEvaluations: 50 });
    return seen;
  };
  expect(await draws(1)).toEqual(await draws(1));
  expect(new Set([...(await draws(1)), ...(await draws(2))]).size).toBe(300);
});

test('a timer can stop a synchronous run', async () => {
  const result = await optimize(
    { variables, objective: bowl },
    {
      method: 'classic',
      beta: 0,
      sigmaTolerance: 1e-9,
      maxIterations: Infinity,
      signal: AbortSignal.timeout(30),
    },
  );
  expect(result).toMatchObject({ exitFlag: 8, converged: false, value: bowl(result.x) });
});

test.each([
  [8, () => ({ signal: AbortSignal.timeout(200) })],
  [7, () => ({ maxSeconds: 0.2 })],
])('an objective that never answers is told and left behind (flag %i)', async (exitFlag, options) => {
  let calls = 0;
  let signal = null;
  const objective = (x, context) => {
    signal = context.signal;
    return ++calls > 3 ? new Promise(() => {}) : bowl(x);
  };
  const result = await optimize({ variables, objective }, { seed: 1, ...options() });
  expect(result).toMatchObject({ exitFlag, evaluations: 3, value: bowl(result.x) });
  expect(signal.aborted).toBe(true);
});

test('a signal aborted beforehand evaluates nothing', async () => {
  const result = await optimize({ variables, objective: bowl }, { signal: AbortSignal.abort() });
  expect(result).toMatchObject({ exitFlag: 8, evaluations: 0, feasible: false });
});

test('a batch of the wrong length is explained', async () => {
  await expect(optimize({ variables, batchObjective: () => [] }, { method: 'classic' })).rejects.toThrow(
    'array of 100 results, one for each point, but 0 came back',
  );
});

test('a wrong tell changes nothing and can be corrected', () => {
  const optimizer = createOptimizer({ variables }, { method: 'classic', seed: 1, sampleSize: 3 });
  expect(() => optimizer.tell([1])).toThrow('Call ask first');
  const xs = optimizer.ask();
  expect(() => optimizer.tell([1, 2])).toThrow('array of 3 results');
  expect(() => optimizer.tell([1, 2, 'three'])).toThrow(`"three" at x = [${xs[2].join(', ')}]`);
  expect(() => optimizer.tell([1, 2, { value: 3, equalities: [0] }])).toThrow('must not change');
  expect(optimizer.ask()).toEqual(xs);
  optimizer.tell([5, 4, NaN]);
  expect(optimizer.result()).toMatchObject({ x: xs[1], evaluations: 3, failedEvaluations: 1, exitFlag: 0 });
});
