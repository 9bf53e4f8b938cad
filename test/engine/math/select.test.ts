import fc from 'fast-check';
import { expect, test } from 'vitest';
import { medianInPlace, selectSmallest } from '../../../src/engine/math/select.js';

const key = fc.oneof(fc.integer({ min: -5, max: 5 }), fc.double(), fc.constant(NaN));

test('selection equals a stable sort with NaN last', () => {
  fc.assert(
    fc.property(fc.array(key, { minLength: 1, maxLength: 200, size: 'max' }), fc.nat(), (keys, wish) => {
      const count = 1 + (wish % keys.length);
      const order = new Int32Array(count);
      selectSmallest(Float64Array.from(keys), keys.length, count, order);
      const rank = keys.map((value) => (Number.isNaN(value) ? Infinity : value));
      const sorted = [...keys.keys()].sort((a, b) => Number(rank[a] > rank[b]) - Number(rank[a] < rank[b]));
      expect([...order]).toEqual(sorted.slice(0, count));
    }),
    { seed: 1, numRuns: 500 },
  );
});

test('the median equals that of the sorted values', () => {
  fc.assert(
    fc.property(fc.array(fc.integer({ min: 1, max: 30 }), { minLength: 1, maxLength: 60 }), (values) => {
      const sorted = Float64Array.from(values).sort();
      const expected = (sorted[(values.length - 1) >> 1] + sorted[values.length >> 1]) / 2;
      expect(medianInPlace(Float64Array.from(values), values.length)).toBe(expected);
    }),
    { seed: 1, numRuns: 500 },
  );
});
