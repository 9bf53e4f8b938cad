import { Batch } from './batch.js';
import { Elites, eliteCount } from './elites.js';

/** More would take time, and add nothing to a distribution that has long since settled on the elites. */
const MOST_STAGES = 200;

/** The best `count` points, best first: the feasible by value, then the others by violation. None has failed. */
export function bestOf(known: Batch, count: number, tolerance: number): Batch {
  const { values, violations } = known;
  const excess = (i: number): number => (violations[i] <= tolerance ? 0 : violations[i]);
  const order = Array.from({ length: known.size }, (_, i) => i)
    .filter((i) => known.succeeded(i))
    .sort((a, b) => excess(a) - excess(b) || values[a] - values[b]);
  const best = new Batch(known.dimension);
  for (const index of order.slice(0, count)) best.append(known, index);
  return best;
}

export interface EliteStage {
  elites: Elites;
  /** Equal, and summing to 1. */
  weights: Float64Array;
}

/**
 * Takes known points a sample at a time, as a cross-entropy method would have met them. The elites of each stage
 * compete in the next, so the last are the best of all in whatever order the points come.
 */
export function* eliteStages(
  known: Batch,
  { sampleSize, eliteFraction }: { sampleSize: number; eliteFraction: number },
  tolerance: number,
): Generator<EliteStage> {
  const stages = Math.min(MOST_STAGES, Math.max(1, Math.round(known.size / sampleSize)));
  const count = Math.min(eliteCount(sampleSize, eliteFraction), Math.ceil(eliteFraction * known.size));
  let pool = new Batch(known.dimension);
  for (let stage = 1, next = 0; stage <= stages; stage++) {
    while (next < (stage * known.size) / stages) pool.append(known, next++);
    pool = bestOf(pool, count, tolerance);
    if (pool.size === 0) continue;
    const elites = new Elites(pool);
    elites.order = Int32Array.from({ length: pool.size }, (_, rank) => rank);
    elites.count = pool.size;
    yield { elites, weights: new Float64Array(pool.size).fill(1 / pool.size) };
  }
}
