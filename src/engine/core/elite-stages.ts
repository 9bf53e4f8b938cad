import { Batch } from './batch.js';
import { Elites, eliteCount } from './elites.js';

/** More would take time, and add nothing to a distribution that has long since settled on the elites. */
const MOST_STAGES = 200;

/** The best `count` points, best first. None has failed. */
export function bestOf(known: Batch, count: number, tolerance: number): Batch {
  const best = new Batch(known.dimension);
  for (const index of known.ranked(tolerance).slice(0, count)) best.append(known, index);
  return best;
}

/**
 * Takes known points a sample at a time, as a cross-entropy method would have met them. The elites of each stage
 * compete in the next, so the last are the best of all in whatever order the points come. The weights are equal.
 */
export function* eliteStages(
  known: Batch,
  { sampleSize, eliteFraction }: { sampleSize: number; eliteFraction: number },
  tolerance: number,
): Generator<{ elites: Elites; weights: Float64Array }> {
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
