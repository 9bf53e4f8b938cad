import { Batch } from '../../core/batch.js';
import { Elites } from '../../core/elites.js';
import type { Space } from '../../core/space/space.js';
import { Product } from '../../distributions/product.js';
import type { Random } from '../../random/random.js';

/** Lower is better, and NaN rules a point out. It may give any cost above `ceiling` for a point that cannot get below it. */
export type Cost = (point: Float64Array, ceiling: number) => number;

export interface Candidate {
  point: Float64Array;
  cost: number;
  /** The width of the sample that it came from, as a share of the first distribution's. */
  scale: number;
}

// Sized for about 600 scores a search. Twice the generations found no better points on small budgets.
const SCALES = [0.6, 0.15, 0.03];
const SCREENING = { anywhere: 80, near: 12 };
const SAMPLING = {
  size: 20,
  elites: 5,
  generations: 10,
  smoothing: { location: 0.9, spread: 0.4 },
  floor: 0.5,
};
/** A search from the best point of the widest sample begins this wide. */
const DISTANT_SCALE = 0.3;
/** Even the narrowest sample draws so many of a point's choices and bits anew. */
const REDRAWN = 1.5;
const EQUAL_WEIGHTS = new Float64Array(SAMPLING.elites).fill(1 / SAMPLING.elites);

/** The cross-entropy method on a cost that is cheap and has many dips. Samples choose where its two runs begin. */
export class AcquisitionSearch {
  private readonly space: Space;
  private readonly random: Random;
  private readonly cost: Cost;

  constructor(space: Space, random: Random, cost: Cost) {
    this.space = space;
    this.random = random;
    this.cost = cost;
  }

  /** It looks everywhere, and at several scales about each of `leaders`. Nothing where every point was ruled out. */
  run(leaders: Float64Array[]): Candidate | undefined {
    const distant = this.screen(new Product(this.space), SCREENING.anywhere, DISTANT_SCALE);
    const near = leaders.flatMap((leader) =>
      SCALES.map((scale) => this.screen(this.about(leader, scale), SCREENING.near, scale)),
    );
    return cheapest([distant, cheapest(near)].map((start) => start && this.refine(start)));
  }

  private about(point: Float64Array, scale: number): Product {
    const distribution = new Product(this.space);
    const only = Batch.of(point);
    only.values[0] = 0;
    distribution.update(new Elites(only).select(only, only.values, 1), Float64Array.of(1), {
      location: 1,
      spread: 1 - scale,
    });
    distribution.floor(Math.min(0.5, REDRAWN / point.length + scale / 2));
    return distribution;
  }

  private screen(distribution: Product, size: number, scale: number): Candidate | undefined {
    const sample = new Batch(this.space.dimension, size);
    distribution.sample(sample, this.random);
    let best: Candidate | undefined;
    for (let i = 0; i < size; i++) {
      const cost = this.cost(sample.pointAt(i), best?.cost ?? Infinity);
      if (cost < (best?.cost ?? Infinity)) best = { point: sample.pointAt(i), cost, scale };
    }
    return best;
  }

  /** The elites of each sample compete in the next. */
  private refine(start: Candidate): Candidate {
    const { dimension } = this.space;
    const distribution = this.about(start.point, start.scale);
    const sample = new Batch(dimension, SAMPLING.size);
    let survivors = Batch.of(start.point);
    survivors.values[0] = start.cost;
    for (let generation = 0; generation < Math.min(SAMPLING.generations, 2 * (dimension + 1)); generation++) {
      const pool = survivors;
      const ceiling = pool.size < SAMPLING.elites ? Infinity : pool.values[pool.size - 1];
      distribution.sample(sample, this.random);
      for (let i = 0; i < sample.size; i++) {
        sample.values[i] = this.cost(sample.pointAt(i), ceiling);
        if (sample.values[i] < ceiling) pool.append(sample, i);
      }
      const elites = new Elites(pool).select(pool, pool.values, SAMPLING.elites);
      survivors = new Batch(dimension);
      for (let rank = 0; rank < elites.count; rank++) survivors.append(pool, elites.order[rank]);
      if (elites.count === SAMPLING.elites) distribution.update(elites, EQUAL_WEIGHTS, SAMPLING.smoothing);
      distribution.floor(SAMPLING.floor / Math.max(4, dimension));
    }
    return { point: survivors.pointAt(0), cost: survivors.values[0], scale: start.scale };
  }
}

function cheapest(candidates: (Candidate | undefined)[]): Candidate | undefined {
  return candidates.reduce(
    (best, next) => (next && !(best && best.cost <= next.cost) ? next : best),
    undefined,
  );
}
