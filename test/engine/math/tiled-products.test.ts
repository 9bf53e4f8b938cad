import fc from 'fast-check';
import { expect, test } from 'vitest';
import { multiplyLower, rankUpdate } from '../../../src/engine/math/tiled-products.js';
import { Random } from '../../../src/engine/random/random.js';

const size = fc.integer({ min: 1, max: 8 });
const total = (count, term) => Array.from({ length: count }, (_, k) => term(k)).reduce((a, b) => a + b);

test('tiles give the plain products at every size, edges included', () => {
  const random = Random.fromSeed(1);
  const numbers = (length) => Float64Array.from({ length }, () => random.normal());
  fc.assert(
    fc.property(size, size, (n, count) => {
      const lower = numbers(n * n).map((value, at) => (at % n <= at / n ? value : 0));
      const [rows, weights, product, updated] = [
        numbers(count * n),
        numbers(count),
        numbers(count * n),
        lower.slice(),
      ];
      multiplyLower(lower, n, rows, product, count);
      rankUpdate(updated, n, 0.7, rows, weights, count);
      for (let i = 0; i < n; i++) {
        for (let k = 0; k < count; k++)
          expect(product[k * n + i]).toBeCloseTo(
            total(n, (j) => lower[i * n + j] * rows[k * n + j]),
            10,
          );
        for (let j = 0; j <= i; j++) {
          const added = total(count, (k) => weights[k] * rows[k * n + i] * rows[k * n + j]);
          expect(updated[i * n + j]).toBeCloseTo(0.7 * lower[i * n + j] + added, 10);
        }
      }
    }),
    { seed: 1, numRuns: 200 },
  );
});
