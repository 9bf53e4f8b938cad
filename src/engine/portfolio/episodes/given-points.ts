import type { Algorithm } from '../../core/algorithm.js';
import type { Batch } from '../../core/batch.js';
import { Elites } from '../../core/elites.js';
import type { Product } from '../../distributions/product.js';
import { serializable } from '../../snapshot.js';
import type { EpisodeEnding } from '../../stopping/endings.js';

/** Has some points evaluated, from which a search is to begin. */
export class GivenPoints implements Algorithm {
  readonly phase: string;
  /** The points, and then their results too. */
  readonly batch: Batch;
  private readonly distribution: Product;

  constructor(phase: string, batch: Batch, distribution: Product) {
    this.phase = phase;
    this.batch = batch;
    this.distribution = distribution;
  }

  ask(trial: Batch): void {
    trial.reset(0);
    trial.appendPoints(this.batch, 0, this.batch.size);
  }

  tell(trial: Batch): Elites | undefined {
    this.batch.copyResults(trial);
    return trial.countSucceeded() > 0 ? new Elites(trial).select(trial, trial.values, 1) : undefined;
  }

  ending(): EpisodeEnding {
    return 'spent';
  }

  describe(mean: Float64Array, sigma: Float64Array): void {
    this.distribution.describe(mean, sigma);
  }
}
serializable('GivenPoints', GivenPoints);
