import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Random } from '../../../src/engine/random/random.js';
import { truncatedNormal } from '../../../src/engine/random/truncated-normal.js';
import { cdfOf, kolmogorov } from '../../support/statistics.js';

test.each([
  ['a wide interval', -2, 3, -2, 3],
  ['a narrow interval', -0.5, 1.5, -0.5, 1.5],
  ['a half line', 0, Infinity, 0, 8],
  ['a stretch of tail', 1, 2.5, 1, 2.5],
  ['a short stretch of tail', 3, 3.2, 3, 3.2],
  ['a far tail', 40, Infinity, 40, 40.5],
  ['a far left tail', -Infinity, -1000, -1000.02, -1000],
  ['a tiny interval far out', 50, 50 + 1e-9, 50, 50 + 1e-9],
])('has the exact law on %s', (_, lower, upper, from, to) => {
  const random = Random.fromSeed(7);
  const values = Array.from({ length: 40_000 }, () => truncatedNormal(random, 0, 1, lower, upper));
  const peak = Math.min(to, Math.max(from, 0));
  const cdf = cdfOf((x) => Math.exp(((peak - x) * (peak + x)) / 2), from, to);
  expect(kolmogorov(values, cdf)).toBeLessThan(1.95);
});

test('stays inside any interval, for any mean and spread', () => {
  const number = fc.double({ min: -1e150, max: 1e150, noNaN: true });
  const random = Random.fromSeed(8);
  fc.assert(
    fc.property(number, number, number, number, (mean, spread, a, b) => {
      const x = truncatedNormal(random, mean, Math.abs(spread), Math.min(a, b), Math.max(a, b));
      return x >= Math.min(a, b) && x <= Math.max(a, b);
    }),
    { seed: 1, numRuns: 20_000 },
  );
});
