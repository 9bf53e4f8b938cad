import type { Batch } from '../core/batch.js';
import type { Elites } from '../core/elites.js';
import { serializable } from '../snapshot.js';

/** Folds the constraints into one figure to rank by. Figures of different iterations are never compared. */
export interface Merit {
  /** Writes each point's figure to `keys`: NaN for a failed point. */
  score(sample: Batch, keys: Float64Array): void;
  /** Learns from the points that ranked best. */
  adapt?(elites: Elites): void;
}

/** Gives points the keys that rank them: the value or, with constraints, a merit. */
export class Ranker {
  private readonly merit: Merit | undefined;

  constructor(merit: Merit | undefined) {
    this.merit = merit;
  }

  /** NaN for a failed point. An overflowing penalty still ranks above that. */
  keysOf(sample: Batch): Float64Array {
    if (!this.merit || sample.constraintCount === 0) return sample.values;
    const keys = new Float64Array(sample.size);
    this.merit.score(sample, keys);
    return keys.map((key, i) => (sample.succeeded(i) && !(key < Infinity) ? Number.MAX_VALUE : key));
  }

  adapt(elites: Elites): void {
    if (elites.count > 0 && elites.sample.constraintCount > 0) this.merit?.adapt?.(elites);
  }
}
serializable('Ranker', Ranker);
