import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Features } from '../../../src/engine/algorithms/gaussian-process/features.js';
import { Kernel, LENGTHS } from '../../../src/engine/algorithms/gaussian-process/kernel.js';
import { Posterior } from '../../../src/engine/algorithms/gaussian-process/posterior.js';
import { Surrogate } from '../../../src/engine/algorithms/gaussian-process/surrogate.js';
import { Warp } from '../../../src/engine/algorithms/gaussian-process/warp.js';
import { logExpectedExcess, logProbabilityBelow } from '../../../src/engine/math/normal-tail.js';
import { latinHypercube } from '../../../src/engine/portfolio/model-based/design.js';
import { Random } from '../../../src/engine/random/random.js';
import { binary, choice, integer, real, subset, weights } from '../../../src/index.js';
import { createLayout } from '../../../src/problem/layout.js';

const random = Random.fromSeed(1);
const shape = { numbers: 2, size: 3 };
const rows = Array.from({ length: 12 }, () =>
  Float64Array.of(random.uniform(), random.uniform(), random.below(2)),
);
const values = Float64Array.from(rows, ([a, b, c]) => Math.sin(5 * a) + b * b - c);
const hyperparameters = Float64Array.from({ length: LENGTHS + 3 }, () => -1 + 0.3 * random.normal());
const posteriorAt = (at, known = rows, results = values) =>
  new Posterior(new Kernel(shape, at), known, results);

test.each([
  [0, Math.log(0.5), -0.9189385332046727],
  [1, Math.log(0.8413447460685429), Math.log(1.0833154705876864)],
  [-2.5, Math.log(0.006209665325776132), Math.log(0.002004137179128)],
  [-5, Math.log(2.866515718791939e-7), Math.log(5.346165533833e-8)],
  [-40, -804.6084420137538, -808.29856835662],
])('the normal tail at %d', (z, probability, excess) => {
  expect(logProbabilityBelow(z)).toBeCloseTo(probability, 7);
  expect(logExpectedExcess(z)).toBeCloseTo(excess, 6);
});

test("the likelihood's slopes are those of its differences", () => {
  const slopes = new Float64Array(hyperparameters.length);
  posteriorAt(hyperparameters).addSlopes(slopes);
  for (const [j, slope] of slopes.entries()) {
    const at = (step) => posteriorAt(hyperparameters.with(j, hyperparameters[j] + step)).surprise;
    expect(slope).toBeCloseTo((at(1e-5) - at(-1e-5)) / 2e-5, 6);
  }
});

test('believing a point is fitting it with its predicted value', () => {
  const [believed, other] = [Float64Array.of(0.3, 0.9, 1), Float64Array.of(0.4, 0.7, 1)];
  const posterior = posteriorAt(hyperparameters);
  const fitted = posteriorAt(
    hyperparameters,
    [...rows, believed],
    Float64Array.of(...values, posterior.meanAt(believed)),
  ).predict(other);
  posterior.believe(believed);
  expect(posterior.predict(other)).toMatchObject({
    mean: expect.closeTo(fitted.mean, 8),
    deviation: expect.closeTo(fitted.deviation, 8),
  });
});

test('every usable warp keeps the order, and can be undone', () => {
  const lists = fc.uniqueArray(fc.integer({ min: -1e6, max: 1e6 }), { minLength: 3, maxLength: 20 });
  fc.assert(
    fc.property(lists, fc.constantFrom('objective', 'constraint'), (list, family) => {
      const sorted = Float64Array.from(list).sort();
      for (const warp of Warp.allFor(family, sorted).filter(({ logSlope }) => Number.isFinite(logSlope))) {
        expect(warp.values).toEqual(warp.values.toSorted());
        for (const [i, value] of sorted.entries()) expect(warp.invert(warp.values[i])).toBeCloseTo(value, 3);
      }
    }),
    { seed: 1 },
  );
});

test.each([0.01, 0.3])('the fitted noise is near a true deviation of %d', (deviation) => {
  const { space } = createLayout(real(0, 1, { size: 2 }));
  const batch = latinHypercube(space, random, 80, 1);
  for (let i = 0; i < 80; i++)
    batch.values[i] = Math.sin(4 * batch.pointAt(i)[0]) + deviation * random.normal();
  const { posterior, warp } = new Surrogate(space, true).fit(batch, batch.pointAt(0)).objective;
  const fitted = warp.invert(Math.sqrt(posterior.kernel.noise)) - warp.invert(0);
  expect(Math.abs(Math.log(fitted / deviation))).toBeLessThan(0.4);
});

test('a design holds legal points of every kind, and unused variables do not tell two apart', () => {
  const layout = createLayout({
    kind: choice(['a', 'b', 'c']),
    size: integer(1, 1000, { log: true, when: { kind: 'a' } }),
    gap: real(-1, 2, { step: 0.25 }),
    far: real(0, Infinity),
    bits: binary(2),
    mix: weights(3),
    bought: subset([1, 2, 3], 3),
  });
  const features = new Features(layout.space);
  fc.assert(
    fc.property(fc.nat(), fc.integer({ min: 1, max: 5 }), (seed, each) => {
      const design = latinHypercube(layout.space, Random.fromSeed(seed), 3 * each, 1);
      const points = Array.from({ length: design.size }, (_, i) => design.pointAt(i));
      expect(points.filter(([kind]) => kind === 1)).toHaveLength(each);
      for (const point of points) {
        const again = layout.encode(layout.decode(point, 0));
        expect(features.squaredDistance(features.of(point), features.of(again))).toBeLessThan(1e-20);
      }
    }),
    { seed: 1, numRuns: 30 },
  );
});
