import { createOptimizer, integer, optimize, real, tour } from 'ceopt';
import { expect, test } from 'vitest';

const rugged = (x) =>
  x.reduce((sum, v, j) => sum + (v - 0.3 * j) ** 2 + 3 * Math.cos(5 * v + (x[j - 1] ?? 0)), 0);
const PROBLEMS = {
  reals: { variables: real(-5, 5, { size: 6 }), objective: rugged },
  constrained: {
    variables: real(-5, 5, { size: 3 }),
    objective: rugged,
    inequalities: ([a, b]) => [1 - a * b],
  },
  mixed: {
    variables: { k: integer(-9, 9, { size: 2 }), x: real(-5, 5, { size: 3 }) },
    objective: ({ k, x }) => rugged([...k, ...x]),
  },
  tour: { variables: tour(14), objective: rugged },
};

function batchSizes(problem, options) {
  const optimizer = createOptimizer(problem, { seed: 1, ...options });
  const sizes = [];
  while (!optimizer.done) {
    const points = optimizer.ask();
    sizes.push(points.length);
    optimizer.tell(points.map(problem.objective));
  }
  return sizes;
}

const speedUp = (sizes, workers) =>
  sizes.reduce((sum, size) => sum + size) / sizes.reduce((sum, size) => sum + Math.ceil(size / workers), 0);

test.each(Object.keys(PROBLEMS))('with a budget of 3,000, the batches of %s keep workers busy', (name) => {
  const sizes = batchSizes(PROBLEMS[name], { maxEvaluations: 3000 });
  expect(speedUp(sizes, 2)).toBeGreaterThan(1.85);
  expect(speedUp(sizes, 8)).toBeGreaterThan(5.5);
});

test('a small budget is spent on one episode at a time', () => {
  const sizes = batchSizes(PROBLEMS.reals, { maxEvaluations: 300 });
  expect(sizes.filter((size) => size === 1).length).toBeGreaterThan(20);
});

test('a given sample size is filled by other episodes', () => {
  const sizes = batchSizes(PROBLEMS.reals, { sampleSize: 20, maxEvaluations: 4000 });
  expect(sizes.filter((size) => size % 20 !== 0)).toEqual([]);
});

test('a given sample size does not put off the first descent', async () => {
  const valley = (x) => x.reduce((sum, v, j) => sum + 4 ** j * (v - 0.3 * j + (x[j - 1] ?? 0) / 2) ** 2, 0);
  const problem = { variables: real(-5, 5, { size: 10 }), objective: valley };
  expect((await optimize(problem, { seed: 1, sampleSize: 4, maxEvaluations: 1000 })).value).toBeLessThan(
    1e-8,
  );
});

test('one integer does not cost the reals their separable search', async () => {
  const term = (v, j) => (v - 0.3 * j) ** 2 + 10 - 10 * Math.cos(2 * Math.PI * (v - 0.3 * j));
  const { value } = await optimize(
    {
      variables: { x: real(-5, 5, { size: 8 }), k: integer(0, 9) },
      objective: ({ x, k }) => x.reduce((sum, v, j) => sum + term(v, j), (k - 7) ** 2),
    },
    { seed: 1, maxEvaluations: 3000 },
  );
  expect(value).toBeLessThan(1e-6);
});
