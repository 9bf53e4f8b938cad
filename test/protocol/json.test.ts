import fc from 'fast-check';
import { expect, test } from 'vitest';
import { decodeJson, encodeJson } from '../../src/protocol/index.js';

test('non-finite numbers, and strings that look like them, survive JSON', () => {
  const leaf = fc.oneof(
    fc.double().filter((value) => !Object.is(value, -0)),
    fc.constantFrom(NaN, Infinity, -Infinity, 'NaN', "'NaN", "''-Infinity", 'Infinity', 'NaN\n', null, true),
    fc.string(),
  );
  const data = fc.oneof(leaf, fc.array(leaf), fc.dictionary(fc.string(), fc.array(leaf)));
  fc.assert(
    fc.property(data, (value) => {
      expect(decodeJson(encodeJson(value))).toEqual(value);
    }),
    { seed: 1, numRuns: 500 },
  );
});

test('non-finite numbers are written as their names', () => {
  expect(encodeJson([1, NaN, Infinity, -Infinity])).toBe('[1,"NaN","Infinity","-Infinity"]');
});
