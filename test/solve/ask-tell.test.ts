import fc from 'fast-check';
import { expect, test } from 'vitest';
import { kindCases, kindProblem } from '../../bench/problems/every-kind.js';
import { binary, choice, createOptimizer, real } from '../../src/index.js';

const variables = { a: real(-5, 5), b: real(-5, 5) };
const bowl = ({ a, b }) => (a - 1) ** 2 + 3 * (a + b) ** 2;
const asJson = (data) => JSON.parse(JSON.stringify(data));

test('results told in any order and in any parts give the run of those told whole', () => {
  const options = { seed: 3, maxEvaluations: 60, method: 'classic', sampleSize: 12 };
  const whole = createOptimizer({ variables }, options);
  while (!whole.done) whole.tell(whole.ask().map(bowl));
  fc.assert(
    fc.property(fc.infiniteStream(fc.nat()), (picks) => {
      const optimizer = createOptimizer({ variables }, options);
      while (!optimizer.done) {
        const points = asJson(optimizer.ask());
        const some = points
          .splice(picks.next().value % points.length, 1 + (picks.next().value % 3))
          .reverse();
        optimizer.tell(some, some.map(bowl));
      }
      expect(optimizer.result()).toEqual(whole.result());
    }),
    { numRuns: 15, seed: 1 },
  );
});

test.each([1, 4, 25])(
  'asking for %i at a time gives new points up to the budget, and finds the optimum',
  (count) => {
    const optimizer = createOptimizer({ variables }, { seed: 1, maxEvaluations: 803 });
    const seen = new Set();
    while (!optimizer.done) {
      const points = optimizer.ask(count);
      expect(points).toHaveLength(Math.min(count, 803 - optimizer.result().evaluations));
      for (const x of points) seen.add(JSON.stringify(x));
      optimizer.tell(points.map(bowl));
    }
    expect(seen.size).toBe(803);
    expect(optimizer.result()).toMatchObject({ evaluations: 803, exitFlag: 3, value: expect.closeTo(0, 8) });
  },
);

const optimizations = kindCases
  .map(({ name }) => ({ name, problem: kindProblem(name, () => {}) }))
  .filter(({ problem }) => problem.variables && problem.objective);

test.each(optimizations)(
  '$name: five workers that finish out of turn, and a second process that goes on',
  async ({ problem }) => {
    const context = { random: () => 0.5, normal: () => 0 };
    let from: unknown[];
    for (const seed of [1, 2]) {
      const optimizer = createOptimizer(problem, { seed, maxEvaluations: 24, from });
      const busy = optimizer.ask(5);
      for (let turn = 0; busy.length > 0; turn++) {
        const [x] = busy.splice((7 * turn) % busy.length, 1);
        optimizer.tell([x], [await problem.objective(x, context)]);
        busy.push(...optimizer.ask(1));
      }
      const records = optimizer.evaluations();
      expect([optimizer.done, records]).toEqual([true, asJson(records)]);
      expect(records).toHaveLength((from?.length ?? 0) + optimizer.result().evaluations);
      expect(optimizer.result().evaluations).toBeLessThanOrEqual(24);
      from = records;
    }
  },
);

test('points that are never told hold nothing up', () => {
  const optimizer = createOptimizer({ variables }, { seed: 1 });
  optimizer.ask(3);
  for (let round = 0; round < 40; round++) optimizer.tell(optimizer.ask(8).map(bowl));
  expect(optimizer.result().value).toBeLessThan(0.01);
});

test("the caller's own points count, can be the answer, and steer", () => {
  const optimizer = createOptimizer({ variables }, { seed: 1, target: -1, maxEvaluations: 10_000 });
  optimizer.tell(
    [
      { a: 4, b: 4 },
      { a: 1.01, b: -1 },
      { a: 0, b: 0 },
    ],
    [201, 0.0004, NaN],
  );
  expect(optimizer.result()).toMatchObject({ x: { a: 1.01, b: -1 }, evaluations: 3, failedEvaluations: 1 });
  expect(optimizer.ask().some(({ a, b }) => Math.abs(a - 1.01) < 0.01 || Math.abs(b + 1) < 0.01)).toBe(true);
  optimizer.tell([{ a: 2, b: 2 }], [-1]);
  expect([optimizer.done, optimizer.result().exitFlag]).toEqual([true, 6]);
  expect(optimizer.evaluations()[2]).toEqual({
    number: 3,
    x: { a: 0, b: 0 },
    value: null,
    status: 'not-finite',
    seconds: 0,
  });
});

test('a small space gives each point once', () => {
  const optimizer = createOptimizer({ variables: binary(3) }, { seed: 1 });
  expect(new Set(optimizer.ask(20).map(String)).size).toBe(8);
  expect(optimizer.ask(1)).toEqual([]);
});

test('choices that JSON cannot hold come back from its records', () => {
  const problem = { variables: { f: choice([Math.sin, Math.cos, 10n]) } };
  const first = createOptimizer(problem, { seed: 1 });
  first.tell([{ f: Math.cos }, { f: 10n }], [-1, 5]);
  const second = createOptimizer(problem, { seed: 1, from: asJson(first.evaluations()) });
  expect([second.result().x.f, second.ask()]).toEqual([Math.cos, [{ f: Math.sin }]]);
});

test('a call that is refused changes nothing', () => {
  const optimizer = createOptimizer({ variables }, { seed: 1 });
  const points = optimizer.ask(2);
  expect(() => optimizer.tell(points)).toThrow('must return a number');
  expect(() => optimizer.tell(points, [1])).toThrow('an array of 2 results');
  expect(() => optimizer.tell(points[0], 1)).toThrow('as in tell([x], [value])');
  expect(() => optimizer.tell([points[0], { a: 9, b: 0 }], [1, 2])).toThrow(
    'in points[1], a is 9, outside the bounds',
  );
  expect(() => optimizer.ask(1.5)).toThrow('count must be a whole number');
  expect(optimizer.evaluations()).toEqual([]);
  optimizer.tell([points[1]], [2]);
  expect(() => optimizer.tell([1, 2])).toThrow('Name the others');
});
