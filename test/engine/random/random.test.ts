import { expect, test } from 'vitest';
import { Random } from '../../../src/engine/random/random.js';
import { cdfOf, kolmogorov, mean } from '../../support/statistics.js';

const draw = (count, next) => Array.from({ length: count }, (_, i) => next(i));

test('a seed fixes the sequence, and seeds and streams differ', () => {
  const first = (seed, stream) => {
    const random = Random.fromSeed(seed, stream);
    return draw(4, () => random.int32());
  };
  expect(first(0, 'a')).toEqual(first(0, 'a'));
  expect(first(0, 'a')).not.toEqual(first(1, 'a'));
  expect(first(0, 'a')).not.toEqual(first(0, 'b'));
});

test('uniform and exponential numbers follow their laws', () => {
  const random = Random.fromSeed(1);
  expect(
    kolmogorov(
      draw(1e5, () => random.uniform()),
      (u) => u,
    ),
  ).toBeLessThan(1.95);
  expect(
    kolmogorov(
      draw(1e5, () => random.exponential()),
      (x) => 1 - Math.exp(-x),
    ),
  ).toBeLessThan(1.95);
});

test('normal numbers follow their law, in the tail too', () => {
  const values = new Float64Array(4e6);
  Random.fromSeed(2).fillNormal(values, values.length);
  const bell = (x) => Math.exp((-x * x) / 2);
  expect(kolmogorov(values.subarray(0, 1e6), cdfOf(bell, -8, 8, 1e6))).toBeLessThan(1.95);
  expect(mean(values.map((x) => x * x))).toBeCloseTo(1, 2);
  const tail = values.map(Math.abs).filter((x) => x > 3.5);
  const expected = 4.6526e-4 * values.length;
  expect(Math.abs(tail.length - expected)).toBeLessThan(4 * Math.sqrt(expected));
  expect(kolmogorov(tail, cdfOf(bell, 3.5, 9))).toBeLessThan(1.95);
});

test('normals are the same one at a time as in bulk', () => {
  const bulk = new Float64Array(2000);
  Random.fromSeed(3).fillNormal(bulk, bulk.length);
  const random = Random.fromSeed(3);
  expect(draw(2000, () => random.normal())).toEqual([...bulk]);
});

test('generators derived for neighbouring numbers are uniform and unrelated', () => {
  const family = Random.fromSeed(4);
  const firsts = draw(1e5, (i) => family.derive(i).uniform());
  expect(kolmogorov(firsts, (u) => u)).toBeLessThan(1.95);
  const correlation = 12 * mean(firsts.slice(1).map((u, i) => (u - 0.5) * (firsts[i] - 0.5)));
  expect(Math.abs(correlation)).toBeLessThan(0.012);
});
