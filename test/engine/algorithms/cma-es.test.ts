import { expect, test } from 'vitest';
import { CmaDistribution } from '../../../src/engine/algorithms/cma-es/distribution.js';
import { QuadraticModel } from '../../../src/engine/algorithms/cma-es/quadratic-model.js';
import { selectSmallest } from '../../../src/engine/math/select.js';
import { Random } from '../../../src/engine/random/random.js';

function valueAfter(generations, isDiagonal, objective) {
  const [mean, deviations] = [new Float64Array(7).fill(3), new Float64Array(7).fill(1)];
  const normal = new CmaDistribution({ mean, deviations, sampleSize: 10, eliteFraction: 0.5, isDiagonal });
  const random = Random.fromSeed(1);
  const order = new Int32Array(10);
  for (let t = 0; t < generations; t++) {
    normal.sample(random);
    const values = Float64Array.from(order, (_, k) => objective(mean.map((_, j) => normal.coordinate(k, j))));
    selectSmallest(values, 10, 10, order);
    normal.update(order);
  }
  return objective(normal.mean);
}

const scaled = (x) => x.reduce((total, value, j) => total + 10 ** j * value * value, 0);
const sheared = (x) => scaled(x.map((value, j) => value - (x[j - 1] ?? 0)));

test('a full covariance learns a slanted valley of condition 1e6, which a diagonal cannot', () => {
  expect(valueAfter(350, false, sheared)).toBeLessThan(1e-8);
  expect(valueAfter(350, true, sheared)).toBeGreaterThan(1e-2);
  expect(valueAfter(250, true, scaled)).toBeLessThan(1e-8);
});

test('the surrogate recovers a quadratic and its minimum', () => {
  const random = Random.fromSeed(1);
  const objective = ([a, b, c]) => (a - 1) ** 2 + (a + b) ** 2 + (b + c - 2) ** 2;
  const points = Array.from({ length: 20 }, () => Float64Array.from({ length: 3 }, () => random.normal()));
  const model = QuadraticModel.fit(points, points.map(objective), new Float64Array(20).fill(1), 10);
  expect(model.predict(Float64Array.of(4, 5, 6))).toBeCloseTo(objective([4, 5, 6]), 5);
  expect([...model.minimum()]).toEqual([1, -1, 3].map((value) => expect.closeTo(value, 6)));
});
