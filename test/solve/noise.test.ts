import {
  binary,
  choice,
  createOptimizer,
  integer,
  optimize,
  permutation,
  real,
  subset,
  tour,
  weights,
} from 'ceopt';
import { describe, expect, test } from 'vitest';
import { countFound, himmelblau } from '../../bench/problems/several-optima.js';
import { mean, seeds } from '../support/statistics.js';

const noisy = (variables, truth, fields = {}) => ({
  variables,
  noisy: true,
  objective: (x, { normal }) => truth(x) + normal(),
  ...fields,
});
const square = (x) => (x - 1) ** 2;
const parabola = noisy(real(-5, 5), square);

describe.each(['auto', 'classic', 'mixture', 'mras'])('%s', (method) => {
  const solve = (problem, options = {}) =>
    optimize(problem, { method, seed: 1, maxEvaluations: 6000, ...options });

  test('the value is unbiased, and its standard error is true', async () => {
    const scores = [];
    for (const seed of seeds(16)) {
      const { x, value, standardError } = await solve(parabola, { seed });
      expect(square(x)).toBeLessThan(0.6);
      scores.push((value - square(x)) / standardError);
    }
    expect(Math.abs(mean(scores))).toBeLessThan(0.8);
    expect(Math.abs(Math.log(mean(scores.map((score) => score ** 2))))).toBeLessThan(1.1);
  });

  test('the value is the mean of the last evaluations at x, in the sign of the user', async () => {
    const seen = [];
    const objective = (x, { normal }) => seen[seen.push([x, 9 - square(x) + normal()]) - 1][1];
    const { x, value, CEstr } = await solve({ ...parabola, objective, sense: 'maximize' });
    const fresh = seen.filter(([at]) => at === x).map(([, measured]) => measured);
    expect(
      fresh.some((_, from) => Math.abs(mean(fresh.slice(from)) - value) < 1e-9 && fresh.length - from >= 30),
    ).toBe(true);
    expect([CEstr.Fbest.at(-1), CEstr.phase.at(-1)]).toEqual([value, 're-evaluation']);
  });

  test.each([1, 2, 5, 101, 1234])('a budget of %i is spent exactly', async (maxEvaluations) => {
    const result = await solve(parabola, { maxEvaluations, sampleSize: 100 });
    expect(result).toMatchObject({ evaluations: maxEvaluations, exitFlag: 3 });
    expect(result.value).not.toBeNaN();
  });

  test.each([1, 3])('%i iterations include the re-evaluation', async (maxIterations) => {
    const { iterations, exitFlag, standardError } = await solve(parabola, { maxIterations, sampleSize: 50 });
    expect([iterations, exitFlag, standardError < 0.3]).toEqual([maxIterations, 1, true]);
  });

  test('a target is met by the mean, never by luck', async () => {
    expect(await solve(parabola, { target: -0.7 })).not.toMatchObject({ exitFlag: 6 });
    expect(await solve(parabola, { target: 3 })).toMatchObject({ exitFlag: 6 });
  });

  test('NaN on most of the bounds is survived, and NaN everywhere is an error', async () => {
    const { x } = await solve(noisy(real(-5, 5), (x) => (x > 0.5 && x < 1.7 ? square(x) : NaN)));
    expect(Math.abs(x - 1.1)).toBeLessThan(0.6);
    await expect(solve(noisy(real(-5, 5), () => NaN))).rejects.toThrow('returned NaN');
  });
});

test('samples grow as the search narrows', async () => {
  const { CEstr } = await optimize(parabola, { seed: 1, sampleSize: 20 });
  const sizes = CEstr.evaluations.map((count, t) => count - (CEstr.evaluations[t - 1] ?? 0));
  expect(Math.max(...sizes.slice(0, -1))).toBeGreaterThan(10 * sizes[1]);
  expect(CEstr.Fcount).toBe(22_000);
});

test('a run that is cut short reports fresh evaluations too', () => {
  const optimizer = createOptimizer({ variables: real(-5, 5), noisy: true }, { seed: 1 });
  // Each sample's first point is lucky, but for the start, which nothing has picked.
  for (let batch = 0; batch < 20; batch++)
    optimizer.tell(optimizer.ask().map((x, i) => square(x) - (i === 0 && batch > 0 ? 100 : 0)));
  const { x, value } = optimizer.result();
  expect(value).toBeCloseTo(square(x), 9);
});

const misplaced = (x) => x.filter((value, j) => value !== j).length;
test.each([
  ['binary', binary(12), (x) => x.filter((bit, j) => bit !== j % 2).length],
  ['integer', integer(-99, 99), (k) => Math.abs(k - 63)],
  ['choice', choice(['a', 'b', 'c']), (letter) => Number(letter !== 'b')],
  ['permutation', permutation(6), misplaced],
  ['tour', tour(6), misplaced],
  ['subset', subset([1, 1, 1, 1], 2), (x) => 5 - x[1] * 2 - x[3] * 3],
  ['weights', weights(3), (w) => 10 * (w[0] - 0.7) ** 2],
  ['fixed', real(2, 2), () => 0],
])('%s variables are solved under noise', async (_, variables, truth) => {
  const { x, standardError } = await optimize(noisy(variables, truth), { seed: 1, maxEvaluations: 8000 });
  expect(truth(x)).toBeLessThan(0.2);
  expect(standardError).toBeLessThan(0.1);
});

test('an equality is met, though the search stays wide', async () => {
  const problem = noisy(real(-5, 5, { size: 2 }), ([a, b]) => 3 * (a + b), {
    equalities: ([a, b]) => [a * a + b * b - 2],
  });
  const { x, feasible } = await optimize(problem, { seed: 1 });
  expect([x, feasible]).toEqual([[expect.closeTo(-1, 0), expect.closeTo(-1, 0)], true]);
});

test('each optimum of a mixture is measured afresh', async () => {
  const { variables, objective } = himmelblau.problem;
  const { optima } = await optimize(noisy(variables, objective), { method: 'mixture', seed: 1 });
  expect(countFound(himmelblau.optima, optima, 0.2)).toBe(4);
  for (const { x, value, standardError } of optima)
    expect(Math.abs(value - objective(x))).toBeLessThan(4 * standardError);
});
