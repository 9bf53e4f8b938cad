import { binary, integer, optimize, real } from 'ceopt';
import { expect, test } from 'vitest';
import { countFound, himmelblau, twoPeaks } from '../../bench/problems/several-optima.js';
import { Run } from '../../src/solve/run.js';

const mixture = (problem, options = {}) => optimize(problem, { method: 'mixture', seed: 1, ...options });

test('both peaks of Example 3.2 come before its lesser one', async () => {
  const { optima, x, value, converged } = await mixture(twoPeaks.problem);
  expect(countFound(twoPeaks.optima, optima.slice(0, 2))).toBe(2);
  expect(optima.map((optimum) => Math.round(optimum.value))).toEqual([200, 200, 150]);
  expect(optima[0]).toEqual({ x, value });
  expect(converged).toBe(true);
});

test("Himmelblau's four minima come once each, with the objective's own values", async () => {
  const { optima } = await mixture(himmelblau.problem);
  expect([optima.length, countFound(himmelblau.optima, optima)]).toEqual([4, 4]);
  for (const { x, value } of optima) expect(value).toBe(himmelblau.problem.objective(x));
});

test('a variable with no effect makes no new optima', async () => {
  const { optima } = await mixture({
    variables: real(-2, 3, { size: 2 }),
    objective: ([a]) => 1 + (a * a - 1) ** 2,
  });
  expect(optima.map(({ x }) => x[0]).sort((a, b) => a - b)).toEqual([
    expect.closeTo(-1, 4),
    expect.closeTo(1, 4),
  ]);
});

test('optima on a curved equality are feasible and distinct', async () => {
  const { optima } = await mixture({
    variables: real(-2, 3, { size: 2 }),
    objective: ([a, b]) => a * b,
    equalities: ([a, b]) => [a * a + b * b - 2],
  });
  expect([
    optima.length,
    countFound(
      [
        [1, -1],
        [-1, 1],
      ],
      optima,
      0.01,
    ),
  ]).toEqual([2, 2]);
});

test('a Bernoulli mixture keeps both of two opposite optima, and shows its components', async () => {
  const problem = {
    variables: binary(24),
    objective: (x) => -Math.abs(x.reduce((sum, bit, j) => sum + (bit ^ (j % 2)), 0) - 12),
  };
  const { optima } = await mixture(problem);
  expect(optima.map(({ x }) => x.join('')).sort()).toEqual(['01'.repeat(12), '10'.repeat(12)]);
  const [{ kind, components }] = new Run(problem, { method: 'mixture' }).search.method.inspect();
  expect([kind, components[0].weight, components[0].mean[23]]).toEqual(['mixture', 1, 0.5]);
});

test('a Bernoulli mixture respects constraints', async () => {
  const total = (x) => x.reduce((sum, bit) => sum + bit, 0);
  const result = await mixture({
    variables: binary(12),
    objective: (x) => -total(x.map((bit, j) => bit * j)),
    inequalities: (x) => [total(x) - 3],
  });
  expect(result).toMatchObject({ value: -30, feasible: true, optima: [{ value: -30 }] });
});

test('other variables, and its option with another method, are refused', async () => {
  const objective = () => 0;
  await expect(mixture({ variables: integer(0, 9), objective })).rejects.toThrow('has integer variables');
  await expect(mixture({ variables: { a: real(0, 1), b: binary(2) }, objective })).rejects.toThrow(
    'only real or only binary',
  );
  await expect(optimize(twoPeaks.problem, { components: 3 })).rejects.toThrow('set method to "mixture"');
});
