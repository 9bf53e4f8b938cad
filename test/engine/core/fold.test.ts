import fc from 'fast-check';
import { expect, test } from 'vitest';
import { fold, unfold } from '../../../src/engine/core/space/fold.js';

const bounds = fc.constantFrom([-0.3, 0.7], [2, 3], [0, Infinity], [-Infinity, 1]);
const position = fc.integer({ min: -1e7, max: 1e7 }).map((whole) => whole / 1e6);

test('any point folds into the bounds, continuously, and unfolds to one that folds the same', () => {
  fc.assert(
    fc.property(bounds, position, ([lower, upper], x) => {
      const folded = fold(x, lower, upper);
      expect(folded).toBeGreaterThanOrEqual(lower);
      expect(folded).toBeLessThanOrEqual(upper);
      expect(Math.abs(fold(x + 0.01, lower, upper) - folded)).toBeLessThan(0.010001);
      expect(fold(unfold(folded, lower, upper), lower, upper)).toBeCloseTo(folded, 12);
    }),
    { seed: 1, numRuns: 3000 },
  );
});
