import type { AdaptivePenalties } from '../../constraints/adaptive-penalties.js';
import type { Best } from '../../core/best.js';
import type { EvaluationCache } from '../../core/evaluation-cache.js';
import type { Space } from '../../core/space/space.js';
import type { Product } from '../../distributions/product.js';
import type { Random } from '../../random/random.js';
import type { BranchRecords } from './branch-records.js';

/** What lasts from one walk to the next. */
export interface AnnealingContext {
  readonly space: Space;
  readonly random: Random;
  readonly cache: EvaluationCache;
  readonly penalties: AdaptivePenalties;
  /** The best point of the whole search. It must exist. */
  readonly best: Best;
  /** Where some variable has a condition. */
  readonly branches: BranchRecords | undefined;
  /** It follows the walk, for the history. */
  readonly distribution: Product;
}
