import { expect, test } from 'vitest';
import { beam, LIGHTEST_BEAM, printed, roughCases } from '../../bench/problems/rough.js';
import { LineSearch } from '../../src/engine/algorithms/bfgs-sqp/line-search.js';
import { printedResolution } from '../../src/engine/math/decimals.js';
import { estimateNoise } from '../../src/engine/math/difference-table.js';
import { Random } from '../../src/engine/random/random.js';
import { choice, optimize, real } from '../../src/index.js';

const seed = 1;
const variables = real(-5, 5, { size: 2 });
const bowl = ([a, b]) => 1 + (a - 1) ** 2 + (a + b) ** 2;

test.each(roughCases.slice(0, 3))('$name', async ({ problem, budget, isRight }) => {
  expect(isRight(await optimize(problem, { seed, maxEvaluations: budget }))).toBe(true);
});

test('five digits cost a descent less than twice the evaluations', async () => {
  const cost = async (print) =>
    (await optimize(beam(print), { seed, maxEvaluations: 5000, target: 1.01 * LIGHTEST_BEAM })).evaluations;
  expect(await cost(printed)).toBeLessThan(2 * (await cost((value) => value)));
});

test('a difference table tells noise from a smooth function', () => {
  const random = Random.fromSeed(seed);
  const levelOf = (deviation) =>
    estimateNoise(Float64Array.from({ length: 7 }, (_, i) => Math.exp(i / 300) + deviation * random.normal()))
      .level;
  const levels = Array.from({ length: 101 }, () => levelOf(1e-6)).sort((a, b) => a - b);
  expect(levels[50] / 1e-6).toBeCloseTo(1, 0);
  expect(levelOf(0)).toBeLessThan(1e-14);
  expect(estimateNoise(Float64Array.of(1, 1, 1, 2, 2, 2, 2)).isTooClose).toBe(true);
});

test.each([
  [[12.345, 1.2, 99.999], 0.001],
  [[1.2345e8, 1.3e8], 1e4],
  [[3, 14, 15], 0],
  [[Math.PI, 1.2345], 0],
])('the last place of %j is %d', (values, place) => {
  expect(printedResolution(Float64Array.from(values))).toBe(place);
});

test.each([
  [{ maxEvaluations: 30 }],
  [{ maxEvaluations: 40, sampleSize: 4, method: 'bayes' }],
  [{ maxEvaluations: 3000, from: [{ x: [0, 0], value: -50 }] }],
  [{ checkSeconds: 0 }],
])('noise that was not declared is noticed with %j', async (options) => {
  const objective = (x, { normal }) => bowl(x) + 0.1 * normal();
  const { x, value, converged, message, standardError, evaluations } = await optimize(
    { variables, objective },
    { seed, ...options },
  );
  expect([converged, message]).toEqual([
    false,
    expect.stringMatching(/is noisy: one point gave \S+ and then/),
  ]);
  expect(evaluations).toBeLessThanOrEqual(options.maxEvaluations ?? 400);
  expect(bowl(x)).toBeLessThan(1.3);
  expect(Math.abs(value - bowl(x))).toBeLessThan(0.15);
  expect(standardError).toBeGreaterThan(0);
});

test('so is noise among a few choices, and noise in a constraint alone', async () => {
  const few = { variables: choice([1, 2, 3]), objective: (x, { normal }) => x + normal() };
  expect(await optimize(few, { seed, maxEvaluations: 700 })).toMatchObject({
    x: 1,
    converged: false,
    value: expect.closeTo(1, 0),
  });
  const objective = (x, { normal }) => ({ value: bowl(x), inequalities: [x[0] - 4 + 0.01 * normal()] });
  expect((await optimize({ variables, objective }, { seed, maxEvaluations: 30 })).message).toContain(
    'different constraints',
  );
});

test.each([
  [{ maxEvaluations: 30 }, 1],
  [{ maxEvaluations: 100, method: 'bayes' }, 2],
])(
  'with %j an exact objective pays %i evaluations at most, and the last bits of a sum are no noise',
  async (options, most) => {
    const points = [];
    let calls = 0;
    const objective = (x) => bowl(x) * (1 + 1e-15 * (calls++ % 3));
    const onEvaluation = ({ x }) => points.push(String(x));
    const result = await optimize({ variables, objective }, { seed, ...options, onEvaluation });
    expect(result).not.toHaveProperty('standardError');
    expect(result.value).toBeCloseTo(1, 8);
    expect(points.length - new Set(points).size).toBeLessThanOrEqual(most);
  },
);

test.each([
  ['a cliff', (length) => -1e-3 * length + (length > 1e-3 ? 5 : 0), 5],
  ['a kink', (length) => -1e-3 * length + 50 * Math.max(0, length - 1e-3), 0],
  ['a parabola', (length) => -1e-3 * length + 50 * length * length, 0],
])('a line search that meets %s reports the height of a jump', (_, merit, height) => {
  const line = new LineSearch(0, -1e-3, false);
  for (let round = 0; round < 2; round++) {
    const [length] = line.propose(1);
    line.record(() => merit(length));
  }
  expect(line.jump).toBeCloseTo(height, 2);
});
