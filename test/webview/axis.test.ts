import fc from 'fast-check';
import { expect, test } from 'vitest';
import { fitAxis } from '../../webview/plots/axis.js';

const ordinary = Array.from({ length: 20 }, (_, index) => 10 + index);

test.each([1e20, -1e20, Infinity, -Infinity])('one value of %d leaves the rest readable', (wild) => {
  for (const values of [ordinary, [10, 29, 20], ordinary.map((value) => -value)]) {
    const axis = fitAxis([wild, ...values, Number.NaN], 'auto');
    expect(Math.abs(axis.place(Math.max(...values)) - axis.place(Math.min(...values)))).toBeGreaterThan(
      0.8 * (axis.max - axis.min),
    );
    expect([wild, ...values].filter(axis.isOffScale)).toEqual([wild]);
    expect(axis.place(wild)).toBe(wild > 0 ? axis.max : axis.min);
    expect(axis.place(Number.NaN)).toBeNaN();
  }
});

test('a steady descent over many decades is shown whole, on a log scale with a place for zero', () => {
  const values = [...Array.from({ length: 30 }, (_, index) => 10 ** (6 - index)), 0];
  const axis = fitAxis(values, 'auto');
  expect(axis.isLog).toBe(true);
  expect(values.filter(axis.isOffScale)).toEqual([]);
  expect(axis.label(axis.place(0))).toBe('0');
  expect(axis.place(1e-23)).toBeGreaterThan(axis.min);
  expect(axis.label(-5)).toBe('1e-5');
});

test('a run that lands on its optimum at once still shows how it began', () => {
  for (const optimum of [1e-14, -1e-14, 0]) {
    const values = [50, 20, 3, ...new Array(200).fill(optimum)];
    expect(values.filter(fitAxis(values, 'auto').isOffScale)).toEqual([]);
  }
});

test('ticks tell close values apart', () => {
  const { label } = fitAxis([1e6 + 0.001, 1e6 + 0.002], 'auto');
  expect(label(1e6 + 0.0012)).toBe('1000000.0012');
});

test('any values give a finite range that holds every place', () => {
  fc.assert(
    fc.property(fc.array(fc.double()), fc.constantFrom('linear', 'log', 'auto'), (values, scale) => {
      const { min, max, place } = fitAxis(values, scale);
      expect(Number.isFinite(max - min) && max > min).toBe(true);
      expect(values.map(place).filter((y) => y < min || y > max)).toEqual([]);
    }),
    { seed: 1, numRuns: 1000 },
  );
});
