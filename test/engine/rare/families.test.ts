import fc from 'fast-check';
import { expect, test } from 'vitest';
import { logGamma } from '../../../src/engine/math/logarithms.js';
import { gamma } from '../../../src/engine/random/gamma.js';
import { Random } from '../../../src/engine/random/random.js';
import { CorrelatedTilt } from '../../../src/engine/rare/correlated-tilt.js';
import { BernoulliFamily } from '../../../src/engine/rare/families/bernoulli.js';
import { ExponentialFamily } from '../../../src/engine/rare/families/exponential.js';
import { NormalFamily } from '../../../src/engine/rare/families/normal.js';
import { UniformFamily } from '../../../src/engine/rare/families/uniform.js';
import { Inputs } from '../../../src/engine/rare/inputs.js';
import { Tilt } from '../../../src/engine/rare/tilt.js';
import { cdfOf, kolmogorov, mean } from '../../support/statistics.js';

/** Draws with their weights; a void draw weighs nothing. */
function weighted(inputs, density, count, seed = 1) {
  const random = Random.fromSeed(seed);
  const features = new Float64Array(inputs.width);
  return Array.from({ length: count }, () => {
    const x = new Float64Array(inputs.families.length);
    if (!density.draw(random, features, 0)) return { x, weight: 0 };
    inputs.writePoint(features, 0, x);
    return { x, weight: Math.exp(-density.logRatio(features, 0)) };
  });
}

test('logGamma meets the factorials and √π', () => {
  expect([0.5, 1, 6, 21].map(logGamma)).toEqual(
    [Math.sqrt(Math.PI), 1, 120, 2432902008176640000].map((value) => expect.closeTo(Math.log(value), 11)),
  );
});

test.each([
  [0.5, cdfOf((z) => Math.exp(-z * z), 0, 8)],
  [3.5, cdfOf((z) => z ** 6 * Math.exp(-z * z), 0, 8)],
])('gamma of shape %d has its law', (shape, cdfOfRoot) => {
  const random = Random.fromSeed(1);
  expect(
    kolmogorov(
      Array.from({ length: 20_000 }, () => Math.sqrt(gamma(random, shape))),
      cdfOfRoot,
    ),
  ).toBeLessThan(1.95);
});

test.each([
  ['normal', new NormalFamily(3, 2), cdfOf((x) => Math.exp(-((x - 3) ** 2) / 8), -17, 23)],
  ['exponential', new ExponentialFamily(4), (x) => 1 - Math.exp(-x / 4)],
  ['uniform', new UniformFamily(-1, 3), (x) => (x + 1) / 4],
])('untilted, a %s input has its own law and weight 1', (_, family, cdf) => {
  const inputs = new Inputs([family]);
  const draws = weighted(inputs, Tilt.none(inputs), 20_000);
  expect(
    kolmogorov(
      draws.map(({ x }) => x[0]),
      cdf,
    ),
  ).toBeLessThan(1.95);
  expect(draws.every(({ weight }) => weight === 1)).toBe(true);
});

test.each([
  [new NormalFamily(3, 2), 0.7, 2, 3],
  [new ExponentialFamily(4), 2, 1.3, 4],
  [new UniformFamily(-1, 3), 1.5, 1.2, 1],
  [new UniformFamily(-1, 3), -0.9, 1.2, 1],
  [new BernoulliFamily(0.1), 0.6, 1, 0.1],
  [new BernoulliFamily(0.9), 0.6, 1, 0.9],
])('weights undo a tilt (%#)', (family, location, dispersion, ownMean) => {
  const inputs = new Inputs([family]);
  const draws = weighted(inputs, new Tilt(inputs, [{ location, dispersion }]), 40_000);
  expect(Math.abs(mean(draws.map(({ weight }) => weight)) - 1)).toBeLessThan(0.02);
  expect(Math.abs(mean(draws.map(({ x, weight }) => x[0] * weight)) / ownMean - 1)).toBeLessThan(0.03);
});

test('weights undo a correlated tilt, void draws included', () => {
  const inputs = new Inputs([new NormalFamily(0, 1), new ExponentialFamily(1), new BernoulliFamily(0.2)]);
  const base = new Tilt(
    inputs,
    [0.5, 1.6, 0.5].map((location) => ({ location, dispersion: 1 })),
  );
  const random = Random.fromSeed(2);
  const rows = [...new Array(200).keys()];
  const features = new Float64Array(200 * inputs.width);
  for (const row of rows) base.draw(random, features, row);
  const tilt = CorrelatedTilt.fit(
    inputs,
    base,
    { features, rows, weights: new Float64Array(200).fill(1 / 200) },
    200,
  );
  const draws = weighted(inputs, tilt, 40_000);
  expect(draws.some(({ weight }) => weight === 0)).toBe(true);
  expect(mean(draws.map(({ x, weight }) => weight * (1 + x[0] + x[1] + x[2])))).toBeCloseTo(2.2, 1);
});

test('any tilt keeps each input in its support, with a weight that is a number', () => {
  const power = (least, most) =>
    fc.double({ min: least, max: most, noNaN: true }).map((exponent) => 10 ** exponent);
  const inputs = new Inputs([
    new ExponentialFamily(2),
    new UniformFamily(0.1, 0.3),
    new BernoulliFamily(0),
    new BernoulliFamily(1),
  ]);
  const certain = { location: 0, dispersion: 1 };
  fc.assert(
    fc.property(
      power(-30, 3),
      power(-9, 1),
      fc.constantFrom(-1, 1),
      fc.nat(),
      (location, dispersion, side, seed) => {
        const tilt = new Tilt(inputs, [
          { location, dispersion },
          { location: side * location, dispersion },
          certain,
          certain,
        ]);
        return weighted(inputs, tilt, 20, seed).every(
          ({ x, weight }) =>
            x[0] > 0 && x[1] >= 0.1 && x[1] <= 0.3 && x[2] === 0 && x[3] === 1 && weight >= 0,
        );
      },
    ),
    { seed: 1 },
  );
});
