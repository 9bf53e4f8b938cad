import type { Batch } from '../core/batch.js';
import type { Elites } from '../core/elites.js';

/** Folds the constraints into one figure to rank by. Figures of different iterations are never compared. */
export interface Merit {
  /** Writes each point's figure to `keys`: NaN for a failed point. */
  score(sample: Batch, keys: Float64Array): void;
  /** Learns from the points that ranked best. */
  adapt(elites: Elites): void;
}
