import { expect, test } from 'vitest';
import { toProblem } from '../../../bench/problems/case.js';
import { constrainedCases } from '../../../bench/problems/constrained.js';
import { mixedProblems } from '../../../bench/problems/mixed.js';
import { choice, createOptimizer, integer, optimize, permutation, real } from '../../../src/index.js';
import { Run } from '../../../src/solve/run.js';

const seed = 1;
const variables = real(-4, 5, { size: 3 });
const valley = ([a, b, c]) => Math.log(1 + (a - 1.3) ** 2 + 4 * (b + a) ** 2) + Math.cosh(c - 2) - 1;
const named = (name) => constrainedCases.find((one) => one.name === name);

test.each(['auto', 'bayes'])(
  '%s finds the digits of a smooth optimum in 60 evaluations, and fills CEstr',
  async (method) => {
    const { value, evaluations, CEstr } = await optimize(
      { variables, objective: valley },
      { seed, method, maxEvaluations: 60 },
    );
    expect([evaluations, CEstr.Method]).toEqual([60, method]);
    expect(value).toBeLessThan(1e-4);
    expect(CEstr.phase).toEqual(expect.arrayContaining(['Gaussian process', 'trust region']));
    expect(
      [CEstr.xmean, CEstr.xmedian, CEstr.sigma, CEstr.Fmean, CEstr.gamma].flat(2).every(Number.isFinite),
    ).toBe(true);
    expect(CEstr.xmean.at(-1)).toEqual([1.3, -1.3, 2].map((x) => expect.closeTo(x, 1)));
  },
);

test.each(['Welded beam', 'g11'])('it meets the constraints of %s', async (name) => {
  const { optimum } = named(name);
  const result = await optimize(toProblem(named(name)), {
    seed,
    maxEvaluations: 80,
    target: optimum * 1.0001,
  });
  expect(result.exitFlag).toBe(6);
});

test('it solves for integers and reals together', async () => {
  const [{ problem, optimum }] = mixedProblems(1);
  expect((await optimize(problem, { seed, maxEvaluations: 100, target: optimum * 1.001 })).exitFlag).toBe(6);
});

test('it learns to keep out of a region that fails', async () => {
  const objective = (x) => (x[0] + x[2] < 2 ? NaN : valley(x));
  const { value, failedEvaluations } = await optimize(
    { variables, objective },
    { seed, method: 'bayes', maxEvaluations: 80 },
  );
  expect(value).toBeLessThan(1e-3);
  // Random points would fail more than 40 times.
  expect(failedEvaluations).toBeLessThan(25);
});

test('under noise its answer is far nearer than the noise, and its value is fresh', async () => {
  const records = [];
  const bowl = ([a, b, c]) => (a - 1.3) ** 2 + (a + b) ** 2 + (c - 2) ** 2;
  const problem = { variables, noisy: true, objective: (x, { normal }) => bowl(x) + normal() };
  const { x, value } = await optimize(problem, {
    seed,
    maxEvaluations: 80,
    onEvaluation: (one) => records.push(one),
  });
  const last = records.slice(-8);
  expect(bowl(x)).toBeLessThan(0.4);
  expect(last.map((one) => one.x)).toEqual(new Array(8).fill(x));
  expect(value).toBeCloseTo(
    last.reduce((total, one) => total + one.value / 8, 0),
    12,
  );
});

test('a given sampleSize is filled with points that are apart', () => {
  const optimizer = createOptimizer({ variables }, { seed, sampleSize: 6, maxEvaluations: 48 });
  while (!optimizer.done) {
    const points = optimizer.ask();
    expect(new Set(points.map(String)).size).toBe(6);
    expect(
      Math.max(
        ...points.map(([a, b, c]) => Math.hypot(a - points[0][0], b - points[0][1], c - points[0][2])),
      ),
    ).toBeGreaterThan(0.15);
    optimizer.tell(points.map(valley));
  }
  expect(optimizer.result().value).toBeLessThan(0.05);
});

test('known points take the place of its first ones', async () => {
  const from = [];
  const problem = { variables, objective: valley };
  const earlier = await optimize(problem, {
    seed,
    method: 'classic',
    sampleSize: 20,
    maxEvaluations: 40,
    onEvaluation: (one) => from.push(one),
  });
  const cold = await optimize(problem, { seed, maxEvaluations: 12 });
  const warm = await optimize(problem, { seed, maxEvaluations: 12, from });
  expect(warm.value).toBeLessThan(Math.min(cold.value, earlier.value) / 5);
});

test('its part of a run shrinks as the budget grows', async () => {
  const lastModelled = async (maxEvaluations) => {
    const { CEstr } = await optimize({ variables, objective: valley }, { seed, maxEvaluations });
    return CEstr.evaluations[CEstr.phase.findLastIndex((phase) => /Gaussian|trust/.test(phase))] ?? 0;
  };
  expect([await lastModelled(400), await lastModelled(500), await lastModelled(1000)]).toEqual([169, 108, 0]);
});

test('a running search that is given a small budget turns to the models', () => {
  const run = new Run({ variables: real(-4, 5, { size: 11 }) }, { seed });
  const phaseAt = (count) => {
    const { search } = run;
    while (search.progress.evaluations < count) {
      search.ask();
      for (let i = 0; i < search.wanted; i++) search.record(i, valley(search.batch.pointAt(i)), [], []);
      search.tell();
    }
    return search.method.phase;
  };
  expect(phaseAt(30)).toBe('local');
  run.extend({ seed, maxEvaluations: 100 });
  expect(phaseAt(run.search.progress.evaluations + 1)).toMatch(/Gaussian|trust/);
});

test("'bayes' ends by itself, also where it has tried every point", async () => {
  const smooth = await optimize({ variables, objective: valley }, { seed, method: 'bayes' });
  expect(smooth).toMatchObject({ converged: true, value: expect.closeTo(0, 8) });
  const few = { variables: { n: integer(1, 4), by: choice([1, -1]) }, objective: ({ n, by }) => n * by };
  expect(await optimize(few, { seed, method: 'bayes' })).toMatchObject({ value: -4, exitFlag: 5 });
});

test.each([
  [permutation(4), {}, 'takes no permutations or tours'],
  [real(0, 1, { size: 201 }), {}, 'at most 200 numbers, but the problem has 201'],
  [variables, { eliteFraction: 0.2 }, 'eliteFraction (given as 0.2) has no effect'],
])("'bayes' refuses what it cannot use (%#)", async (given, options, message) => {
  await expect(
    optimize({ variables: given, objective: () => 0 }, { method: 'bayes', ...options }),
  ).rejects.toThrow(message);
});

test('it goes on drawing until some point gives a value, however long that takes', async () => {
  const problem = {
    variables: { n: integer(0, 999), r: real(0, 1) },
    objective: ({ n, r }) => (n > 995 && r >= 0 ? n + r : NaN),
  };
  expect(await optimize(problem, { seed, target: 996.001 })).toMatchObject({ exitFlag: 6, x: { n: 996 } });
});
