import type { Batch } from '../../core/batch.js';
import type { Elites } from '../../core/elites.js';
import type { Inspection } from '../../core/inspection.js';
import type { Random } from '../../random/random.js';

/** A distribution over some coordinates that remembers its first parameters, θ₀, and can give its density. */
export interface Model {
  /** Draws point i from θ₀ where `isFromFirst[i]`, and otherwise from the current parameters. */
  sample(batch: Batch, isFromFirst: Uint8Array, random: Random): void;
  /** Makes points that it did not draw the latest sample. */
  takeSample?(batch: Batch): void;
  /** At a point of the latest sample, up to a constant that both parameters share. */
  logDensity(batch: Batch, index: number, underFirst: boolean): number;
  /** Solves eq. 12 for `weights` by rank that sum to 1, and takes `smoothing` of the way there. */
  update(elites: Elites, weights: Float64Array, smoothing: number): void;
  describe(mean: Float64Array, sigma: Float64Array): void;
  inspect?(): Inspection[];
  /** Whether it has shrunk to one point. */
  readonly isDegenerate: boolean;
}
