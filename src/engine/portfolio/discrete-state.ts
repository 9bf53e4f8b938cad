import { BranchRecords } from '../algorithms/annealing/branch-records.js';
import type { AnnealingContext } from '../algorithms/annealing/context.js';
import type { Moves } from '../algorithms/annealing/metropolis.js';
import { MoveFilter } from '../algorithms/annealing/move-filter.js';
import { MoveSelection } from '../algorithms/annealing/move-selection.js';
import { Odometer } from '../algorithms/enumeration/odometer.js';
import { AdaptivePenalties } from '../constraints/adaptive-penalties.js';
import { Batch } from '../core/batch.js';
import type { Best } from '../core/best.js';
import { type EvaluationCache, fingerprint } from '../core/evaluation-cache.js';
import { canonicalize, hasConditions } from '../core/space/conditions.js';
import type { Space, TourBlock } from '../core/space/space.js';
import { Product } from '../distributions/product.js';
import type { Random } from '../random/random.js';
import { serializable } from '../snapshot.js';
import { Recall } from '../wrappers/known/recall.js';

/** So many draws all miss a share of 0.1% with a chance of 1 in 20,000. */
const MOST_DRAWS = 10_000;

/** What a search keeps where some variable is discrete. */
export class DiscreteState implements AnnealingContext {
  readonly space: Space;
  readonly random: Random;
  readonly best: Best;
  readonly recall: Recall;
  readonly cache: EvaluationCache;
  readonly penalties: AdaptivePenalties;
  readonly branches: BranchRecords | undefined;
  /** Where the space is finite. */
  readonly odometer: Odometer | undefined;
  /** Where the search now is. Restarts draw from it, and the history describes it. */
  distribution: Product;
  /** The start, if it gave a value. */
  start: Batch;
  /** Where the first walk begins, if not at the best point. */
  walkStart: Batch | undefined = undefined;
  /** The tours that are as good backwards. */
  symmetric: TourBlock[] = [];
  /** The best point of each round of annealing. */
  readonly archive: Batch;
  rounds = 0;
  private learnt: Moves | undefined = undefined;

  constructor(space: Space, random: Random, best: Best) {
    this.space = space;
    this.random = random;
    this.best = best;
    this.recall = new Recall(space);
    this.cache = this.recall.cache;
    this.penalties = new AdaptivePenalties(best.tolerance);
    this.branches = hasConditions(space) ? new BranchRecords(space, best.tolerance) : undefined;
    this.odometer = Odometer.of(space);
    this.distribution = new Product(space, true);
    this.start = new Batch(space.dimension);
    this.archive = new Batch(space.dimension);
  }

  /** Made on first use, when the constraints are counted and the tours have been tried backwards. */
  get moves(): Moves {
    if (this.learnt) return this.learnt;
    const selection = new MoveSelection(this.space, this.symmetric);
    this.learnt = { selection, filter: new MoveFilter(this, selection) };
    return this.learnt;
  }

  canonicalize(batch: Batch): void {
    for (let i = 0; this.branches && i < batch.size; i++) canonicalize(this.space, batch.points, i);
  }

  /** Takes note of points that have just been put in the cache. */
  observe(batch: Batch): void {
    for (let i = 0; this.branches && i < batch.size; i++) this.branches.offer(batch, i);
    this.odometer?.skipKnown(this.cache);
  }

  /** One point that is not known, if one turns up. */
  drawNew(batch: Batch): void {
    batch.reset(1);
    const prior = new Product(this.space);
    for (let draws = 0; draws < MOST_DRAWS; draws++) {
      if (this.odometer) batch.points.set(this.odometer.cursor.points);
      else prior.sample(batch, this.random);
      this.canonicalize(batch);
      if (this.odometer || !this.cache.has(fingerprint(batch, 0))) return;
      // An unbounded integer may have no new value near its start.
      prior.floor(draws);
    }
  }
}
serializable('DiscreteState', DiscreteState);
