import type { Batch } from '../core/batch.js';
import type { Elites } from '../core/elites.js';
import { serializable } from '../core/snapshot.js';
import { AugmentedLagrangian } from './augmented-lagrangian.js';

/** Gives points the keys that rank them: the value or, with constraints, an augmented Lagrangian. */
export class Ranker {
  private readonly merit: AugmentedLagrangian;

  constructor(tolerance: number) {
    this.merit = new AugmentedLagrangian({
      form: 'AugLagMax',
      initialPenalty: 10,
      penaltyFactor: 10,
      tolerance,
    });
  }

  /** NaN for a failed point. */
  keysOf(sample: Batch): Float64Array {
    if (sample.constraintCount === 0) return sample.values.subarray(0, sample.size);
    const keys = new Float64Array(sample.size);
    this.merit.score(sample, keys);
    return keys.map((key, i) => (sample.succeeded(i) && !(key < Infinity) ? Number.MAX_VALUE : key));
  }

  adapt(elites: Elites): void {
    if (elites.count > 0 && elites.sample.constraintCount > 0) this.merit.adapt(elites);
  }
}
serializable('Ranker', Ranker);
