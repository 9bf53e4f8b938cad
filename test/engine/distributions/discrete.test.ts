import { describe, expect, it } from 'vitest';
import { Batch } from '../../../src/engine/core/batch.js';
import { Elites } from '../../../src/engine/core/elites.js';
import { Product } from '../../../src/engine/distributions/product.js';
import { Random } from '../../../src/engine/random/random.js';
import { binary, choice, integer, permutation, subset, tour, weights } from '../../../src/index.js';
import { createLayout } from '../../../src/problem/layout.js';
import { cdfOf, kolmogorov } from '../../support/statistics.js';

const DRAWS = 20_000;

/** Draws from the variable's distribution, after moving it half-way to `elite` if that is given. */
function draw(variable: unknown, elite?: number[]): number[][] {
  const { space } = createLayout(variable);
  const n = space.dimension;
  const distribution = new Product(space);
  const batch = new Batch(n);
  batch.reset(DRAWS);
  if (elite) {
    batch.points.set(elite);
    batch.values[0] = 0;
    distribution.update(new Elites(batch).select(batch, batch.values, 1), Float64Array.of(1), {
      location: 0.5,
      spread: 0.5,
    });
  }
  distribution.sample(batch, Random.fromSeed(1));
  return Array.from({ length: DRAWS }, (_, i) => Array.from(batch.points.subarray(i * n, (i + 1) * n)));
}

function expectLaw(draws: number[][], law: Record<string, number>): void {
  const counts: Record<string, number> = {};
  for (const x of draws) counts[x.join('')] = (counts[x.join('')] ?? 0) + 1;
  expect(Object.keys(counts).sort()).toEqual(Object.keys(law).sort());
  for (const [key, p] of Object.entries(law))
    expect(Math.abs(counts[key] / DRAWS - p)).toBeLessThan(4 * Math.sqrt((p * (1 - p)) / DRAWS));
}

describe('the law of', () => {
  it('bits', () => {
    expectLaw(draw(binary(2), [1, 0]), { '10': 9 / 16, '11': 3 / 16, '00': 3 / 16, '01': 1 / 16 });
  });

  it('a choice', () => {
    expectLaw(draw(choice(['a', 'b', 'c']), [2]), { 0: 1 / 6, 1: 1 / 6, 2: 2 / 3 });
  });

  it('an integer', () => {
    const cdf = cdfOf((x) => Math.exp(-((x - 1) ** 2) / (2 * (9 / 12))), -0.5, 2.5);
    expectLaw(draw(integer(0, 2)), { 0: cdf(0.5), 1: cdf(1.5) - cdf(0.5), 2: 1 - cdf(1.5) });
  });

  it('a permutation', () => {
    expectLaw(
      draw(permutation(3)),
      Object.fromEntries(['012', '021', '102', '120', '201', '210'].map((key) => [key, 1 / 6])),
    );
    expectLaw(draw(permutation(2), [1, 0]), { '10': 3 / 4, '01': 1 / 4 });
  });

  it('a tour, with and without a prior', () => {
    expectLaw(draw(tour(3), [0, 2, 1]), { '021': 3 / 4, '012': 1 / 4 });
    const cost = [
      [0, 1, 3, Infinity],
      [1, 0, 2, 2],
      [1, 0, 9, 5],
      [1, 1, 1, 0],
    ];
    // From city 2, the free step to 1 counts as costing 0.5, against 5 for the step to 3.
    expectLaw(draw(tour(4, { cost })), { '0123': 3 / 8, '0132': 3 / 8, '0213': 10 / 44, '0231': 1 / 44 });
  });

  it('a subset', () => {
    expectLaw(draw(subset([2, 2, 5], 3)), { '000': 1 / 4, '100': 3 / 8, '010': 3 / 8 });
  });

  it('weights', () => {
    const firsts = draw(weights(2)).map(([first]) => first);
    expect(
      kolmogorov(
        firsts,
        cdfOf((x) => Math.exp(-2 * (x - 0.5) ** 2), 0, 1),
      ),
    ).toBeLessThan(1.95);
  });
});

it('a distribution fitted to one point describes that point', () => {
  const { space } = createLayout({
    a: tour(4),
    b: permutation(3),
    c: choice([5, 6]),
    d: binary(1),
    e: integer(0, 9),
  });
  const distribution = new Product(space);
  const batch = new Batch(space.dimension);
  batch.reset(1);
  batch.points.set([0, 2, 3, 1, 2, 0, 1, 1, 1, 7]);
  batch.values[0] = 0;
  distribution.update(new Elites(batch).select(batch, batch.values, 1), Float64Array.of(1), {
    location: 1,
    spread: 1,
  });
  const mean = new Float64Array(space.dimension);
  const sigma = new Float64Array(space.dimension);
  distribution.describe(mean, sigma);
  expect(mean).toEqual(batch.points);
  expect([Math.max(...sigma), distribution.indecision()]).toEqual([0, 0]);
});
