import { createOptimizer, optimize, real } from 'ceopt';
import { describe, expect, test } from 'vitest';
import { bbobCase, bbobNames } from '../../../bench/problems/bbob/functions.js';
import { toProblem } from '../../../bench/problems/case.js';
import { constrainedCases } from '../../../bench/problems/constrained.js';
import { rosenbrock, sum } from '../../../bench/problems/functions.js';
import { conic, constrainedRosenbrock, hougen, hs63, hs112 } from '../../../bench/problems/papers.js';

const tilted = ([a, b]) => (a - 0.3) ** 2 + (b - 0.7) ** 2 + (a - 0.3) * (b - 0.7);

test.each([hougen, hs63, hs112, ...constrainedRosenbrock, ...constrainedCases])(
  '$name is solved to a relative 1e-6, with nothing tuned',
  async (problem) => {
    const target = problem.optimum + 1e-6 * Math.abs(problem.optimum);
    const result = await optimize(toProblem(problem), { seed: 1, maxEvaluations: 50_000, target });
    expect(result).toMatchObject({ exitFlag: 6, feasible: true });
    expect(result.value / problem.optimum).toBeCloseTo(1, 4);
  },
);

test('the nonsmooth conic problem is solved to 1e-3', async () => {
  const { value, feasible } = await optimize(toProblem(conic), { seed: 1, maxEvaluations: 5000 });
  expect(feasible).toBe(true);
  expect(Math.abs(value - 1.5)).toBeLessThan(1e-3);
});

test.each([
  ['Ellipsoid', 1500, 'local'],
  ['Separable Rastrigin', 2500, 'coordinates'],
  ['Step ellipsoid', 5000, 'sampling'],
])('%s in 5 variables falls within %i evaluations, to the %s phase', async (name, maxEvaluations, phase) => {
  const problem = bbobCase(bbobNames.indexOf(name), 5, 1);
  const { exitFlag, CEstr } = await optimize(toProblem(problem), {
    seed: 1,
    maxEvaluations,
    target: problem.optimum + 1e-6,
  });
  expect(exitFlag).toBe(6);
  expect(CEstr.phase).toContain(phase);
});

describe('finds the same x', () => {
  test.each([
    ['with ranges of 1e-6 and 1e9 together', [0, 0], [1e-6, 1e9], (f) => f],
    ['with f + 1e6', [0, 0], [1, 1], (f) => f + 1e6],
    ['with f · 1e-9', [0, 0], [1, 1], (f) => f * 1e-9],
    ['in a narrow range far from zero', [1e9, -1e9], [1e9 + 1, 1 - 1e9], (f) => f],
  ])('%s', async (_, lower, upper, distort) => {
    const unit = (x) => x.map((value, j) => (value - lower[j]) / (upper[j] - lower[j]));
    const { x } = await optimize(
      { variables: real(lower, upper), objective: (v) => distort(tilted(unit(v))) },
      { seed: 1 },
    );
    expect(unit(x)).toEqual([expect.closeTo(0.3, 4), expect.closeTo(0.7, 4)]);
  });

  test.each([1e6, 1e30, Number.MAX_VALUE, Infinity])('with bounds of ±%d', async (bound) => {
    const { x } = await optimize(
      { variables: real(-bound, bound, { size: 2 }), objective: tilted },
      { seed: 1 },
    );
    expect(x).toEqual([expect.closeTo(0.3, 6), expect.closeTo(0.7, 6)]);
  });
});

test('with no budget it stops by itself and says why; with one it spends it', async () => {
  const problem = { variables: real(0, 1, { size: 2 }), objective: tilted };
  const open = await optimize(problem, { seed: 1 });
  expect(open).toMatchObject({ exitFlag: 4, converged: true, message: expect.stringContaining('restarts') });
  expect(open.CEstr.phase).toContain('restart 2');
  const maxEvaluations = 3 * open.evaluations;
  expect(await optimize(problem, { seed: 1, maxEvaluations })).toMatchObject({
    exitFlag: 3,
    evaluations: maxEvaluations,
  });
});

test('a target out of reach makes it search far longer, but not for ever', async () => {
  const result = await optimize(
    { variables: real(0, 1, { size: 2 }), objective: tilted },
    { seed: 1, target: -1 },
  );
  expect(result.exitFlag).toBe(4);
  expect(result.evaluations).toBeGreaterThan(500_000);
});

test('an objective with no least value ends the run, unconverged', async () => {
  const result = await optimize(
    { variables: real(-Infinity, Infinity, { size: 3 }), objective: (x) => sum(x) },
    { seed: 1 },
  );
  expect(result).toMatchObject({ converged: false, message: expect.stringContaining('infinity') });
});

test('the start is the first point evaluated', () => {
  const optimizer = createOptimizer({ variables: real(-7, 9, { size: 2, start: [2, -3] }) });
  expect(optimizer.ask()).toEqual([[2, -3]]);
});

test('a constraint that only says yes or no is met at its edge', async () => {
  const { value, feasible } = await optimize(
    {
      variables: real(-5, 5, { size: 3 }),
      objective: (x) => sum(x, (v) => (v - 1) ** 2),
      inequalities: (x) => [Number(sum(x) > 0)],
    },
    { seed: 1, maxEvaluations: 20_000 },
  );
  expect(feasible).toBe(true);
  expect(value).toBeCloseTo(3, 5);
});

test('300 coupled variables, some on a bound, are solved with limited memory', async () => {
  const objective = (x) => sum(x, (value, j) => (value - 1 + 0.4 * ((x[j + 1] ?? 1) - 1)) ** 2);
  const upper = Array.from({ length: 300 }, (_, j) => (j % 10 === 0 ? 1 : 4));
  const result = await optimize(
    { variables: real(-5, upper), objective },
    { seed: 1, maxEvaluations: 20_000, target: 1e-8 },
  );
  expect(result.exitFlag).toBe(6);
});

test('a sample size of its own is used by the sampling phases, and widens the line searches', async () => {
  const optimizer = createOptimizer(
    { variables: real(-5, 5, { size: 4 }) },
    { seed: 1, sampleSize: 32, maxEvaluations: 1500 },
  );
  const sizes = [];
  while (!optimizer.done) {
    const xs = optimizer.ask();
    sizes.push(xs.length);
    optimizer.tell(xs.map(rosenbrock));
  }
  expect(Math.min(...sizes.slice(0, -1))).toBeGreaterThanOrEqual(4);
  expect(sizes.slice(1)).toContain(32);
});

test('with no budget, most runs follow a curved crease to its bottom before they stop', async () => {
  const objective = ([x, y]) => 30 * Math.sqrt(Math.abs(y - Math.sin(x))) + 0.02 * Math.abs(x - 1.3);
  const problem = { variables: real([-4, -3], [5, 3]), objective };
  const results = await Promise.all([1, 2, 3].map((seed) => optimize(problem, { seed })));
  expect(results.filter(({ value }) => value < 1e-7).length).toBeGreaterThanOrEqual(2);
});
