import { AdaptiveLagrangian } from '../../constraints/adaptive-lagrangian.js';
import type { Batch } from '../../core/batch.js';
import { serializable } from '../../core/snapshot.js';
import { square } from '../../math/power.js';

/** Turns a sample's results into the keys that rank it. */
export class Ranking {
  /** Whether a batch should end with the distribution's mean, which the Lagrangian learns from. */
  readonly needsMean: boolean;
  private readonly lagrangian: AdaptiveLagrangian | undefined;
  private readonly goal: RankingGoal;

  constructor(goal: RankingGoal, n: number) {
    this.goal = goal;
    this.needsMean = goal === 'lagrangian';
    this.lagrangian = this.needsMean ? new AdaptiveLagrangian(n) : undefined;
  }

  /** Writes the keys; NaN for a failed point. */
  score(sample: Batch, keys: Float64Array): void {
    if (this.lagrangian) {
      this.lagrangian.score(sample, keys);
      this.lagrangian.adapt(sample, sample.size - 1);
    } else {
      const source = this.goal === 'violation' ? sample.violations : sample.values;
      for (let i = 0; i < sample.size; i++) keys[i] = sample.succeeded(i) ? source[i] : NaN;
    }
  }
}
serializable('Ranking', Ranking);

export type RankingGoal = 'value' | 'lagrangian' | 'violation';

/** Puts the failed points at the end of `order` by their distance from a good point, so the search turns back. */
export function orderFailures(sample: Batch, order: Int32Array, count: number, good: Float64Array): void {
  let first = count;
  while (first > 0 && !sample.succeeded(order[first - 1])) first--;
  if (first >= count - 1) return;
  const n = sample.dimension;
  const distances = new Float64Array(count);
  for (let i = 0; i < count; i++)
    for (let j = 0; j < n; j++) distances[i] += square(sample.points[i * n + j] - good[j]);
  order.subarray(first, count).sort((a, b) => distances[a] - distances[b]);
}
