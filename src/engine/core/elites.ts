import { selectSmallest } from '../math/select.js';
import { serializable } from '../snapshot.js';
import type { Batch } from './batch.js';

/** The best points of a sample, best first. */
export class Elites {
  sample: Batch;
  order = new Int32Array(0);
  count = 0;

  constructor(sample: Batch) {
    this.sample = sample;
  }

  /** Ranks the `ranked` points with the smallest keys, and calls the first `count` elite, failed points apart. */
  select(sample: Batch, keys: Float64Array, count: number, ranked = count): this {
    if (this.order.length < sample.size) this.order = new Int32Array(sample.size);
    selectSmallest(keys, sample.size, Math.min(ranked, sample.size), this.order);
    this.sample = sample;
    const limit = Math.min(count, sample.size);
    this.count = 0;
    while (this.count < limit && sample.succeeded(this.order[this.count])) this.count++;
    return this;
  }
}
serializable('Elites', Elites);

/** For the history of an algorithm that has no elites of its own. */
export function betterHalf(sample: Batch, elites = new Elites(sample)): Elites {
  return elites.select(sample, sample.values, Math.ceil(sample.size / 2));
}

/** ⌈ρN⌉ (eq. 31), but at least two: one point has no spread. */
export function eliteCount(sampleSize: number, eliteFraction: number): number {
  // 0.07 × 100 is 7.000000000000001.
  return Math.min(sampleSize, Math.max(2, Math.ceil(eliteFraction * sampleSize - 1e-9)));
}
