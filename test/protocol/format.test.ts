import fc from 'fast-check';
import { expect, test } from 'vitest';
import { formatNumber, formatSeconds, formatValue, shortenLabel } from '../../src/protocol/format.js';

test('numbers are short, and those that are not finite have names', () => {
  const values = [0, 100, 1234567, 0.1 + 0.2, 1e20, -1.5e-7, 1e-10, Number.NaN, Infinity, -Infinity];
  expect(formatValue(values)).toBe('[0, 100, 1234567, 0.3, 1e20, -1.5e-7, 1e-10, NaN, ∞, -∞]');
});

test('a number reads back to the digits asked for', () => {
  fc.assert(
    fc.property(fc.double({ min: 1e-300, max: 1e300, noNaN: true }), (value) => {
      expect(Math.abs(Number(formatNumber(value)) / value - 1)).toBeLessThanOrEqual(5e-6);
    }),
    { seed: 1 },
  );
});

test('times use the units that fit', () => {
  expect([0.26, 61, 3725].map(formatSeconds)).toEqual(['0.3 s', '1 min 1 s', '1 h 2 min']);
});

test('a shortened label keeps its index', () => {
  const labels = ['coefficient[17]', 'coefficient of drag', 'x[3]'];
  expect(labels.map((label) => shortenLabel(label, 12))).toEqual(['coeffic…[17]', 'coefficient…', 'x[3]']);
});
