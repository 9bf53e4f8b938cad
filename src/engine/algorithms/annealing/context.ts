import type { AdaptivePenalties } from '../../constraints/adaptive-penalties.js';
import { Batch } from '../../core/batch.js';
import type { Best } from '../../core/best.js';
import type { Elites } from '../../core/elites.js';
import type { EvaluationCache } from '../../core/evaluation-cache.js';
import type { Space } from '../../core/space/space.js';
import type { Product } from '../../distributions/product.js';
import type { Random } from '../../random/random.js';
import type { BranchRecords } from './branch-records.js';

/** What all stages share. */
export interface Ground {
  readonly space: Space;
  readonly random: Random;
  readonly memory: EvaluationCache;
  readonly penalties: AdaptivePenalties;
  /** The best point of the whole search. It has seen a batch before the stage is told. */
  readonly best: Best;
  /** Where some variable has a condition. */
  readonly branches: BranchRecords | undefined;
  /** The points in a batch of local moves. */
  readonly width: number;
  /** Where the search now is. Restarts draw from it, and the history describes it. */
  distribution: Product;
  evaluations: number;
}

/** One episode of one way to search. It may ask for known points, which cost nothing, or for none. */
export interface Stage {
  readonly phase: string;
  readonly done: boolean;
  ask(trial: Batch): void;
  /** Returns the elites where the batch completes an iteration. */
  tell(trial: Batch): Elites | undefined;
  /** Overwrites what it knows better than the distribution. */
  describe?(mean: Float64Array, sigma: Float64Array): void;
}

/** A batch that holds a copy of one point, with its results. */
export function single(source: Batch, index: number): Batch {
  const batch = new Batch(source.dimension);
  batch.append(source, index);
  return batch;
}
