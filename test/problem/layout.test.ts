import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { Batch } from '../../src/engine/core/batch.js';
import { Product } from '../../src/engine/distributions/product.js';
import { Random } from '../../src/engine/random/random.js';
import { binary, choice, integer, permutation, real, subset, tour, weights } from '../../src/index.js';
import { InvalidInputError } from '../../src/problem/errors.js';
import { createLayout } from '../../src/problem/layout.js';

describe('encode', () => {
  test('is the inverse of decode, also through JSON', () => {
    const layout = createLayout({
      a: real(1e-3, 5, { log: true }),
      b: integer(-3, [4, Infinity]),
      c: choice([{ k: [1, 2] }, { k: [1, 3] }, 'x', null], { size: 2 }),
      d: binary(3),
      e: permutation(4),
      f: tour(5),
      g: subset([0.1, 0.2, 0.3], 0.3),
      h: weights(7),
    });
    const batch = new Batch(layout.space.dimension);
    batch.reset(1);
    fc.assert(
      fc.property(fc.nat(), (seed) => {
        new Product(layout.space).sample(batch, Random.fromSeed(seed));
        const x = layout.decode(batch.points, 0);
        expect(layout.encode(x)).toEqual(batch.points);
        expect(layout.encode(JSON.parse(JSON.stringify(x)))).toEqual(batch.points);
      }),
      { seed: 1 },
    );
  });

  test.each([
    [real(0.1, 5), 7, 'v is 7, outside the bounds [0.1, 5]'],
    [real(0, 1), '1', 'v is "1", not a finite number'],
    [real(0, 1), undefined, 'v is missing'],
    [real(0, [1, 2]), [1], 'v is [1], not an array of 2'],
    [integer(0, [5, 5]), [1, 2.5], 'v[1] is 2.5, not a whole number'],
    [binary(2), [0, 2], 'v[1] is 2, not 0 or 1'],
    [choice(['a', 'b']), 'c', 'v is "c", not one of the choices ["a", "b"]'],
    [permutation(3), [0, 1, 1], 'v is [0, 1, 1], not a permutation: it has 1 twice'],
    [subset([2, 3], 4), [1, 1], 'v is [1, 1], which costs 5, over the budget of 4'],
    [weights(2), [0.5, 0.4], 'v is [0.5, 0.4], whose sum is 0.9 and not 1'],
  ])('names the variable and the cause: %#', (v, value, message) => {
    expect(() => createLayout({ v }).encode({ v: value })).toThrow(new InvalidInputError(message));
  });

  test('turns a tour to city 0, and scales rounded weights', () => {
    expect([...createLayout(tour(4)).encode([2, 1, 0, 3])]).toEqual([0, 3, 2, 1]);
    expect(createLayout(weights(3)).encode([0.333333, 0.333333, 0.333333])[0]).toBeCloseTo(1 / 3, 14);
  });

  test('prefers the identical choice to an equal one', () => {
    const values = [{ a: 1 }, { a: 1 }];
    expect(createLayout(choice(values)).encode(values[1])[0]).toBe(1);
  });
});
