// Exhaustive search, in the orders of D. Knuth, "The Art of Computer Programming", volume 4A, section 7.2.1.
import type { Algorithm, Progress } from '../../core/algorithm.js';
import type { Batch } from '../../core/batch.js';
import { Elites } from '../../core/elites.js';
import type { EvaluationCache } from '../../core/evaluation-cache.js';
import { serializable } from '../../snapshot.js';
import type { EpisodeEnding } from '../../stopping/endings.js';
import type { Odometer } from './odometer.js';

/** The points do not depend on each other, so a batch may fill the workers of a large machine. */
const LEAST_BATCH = 64;

/** Asks for the points of a finite space that are not in the cache, in order. */
export class Enumeration implements Algorithm {
  readonly phase = 'enumeration';
  private readonly odometer: Odometer;
  private readonly cache: EvaluationCache;

  constructor(odometer: Odometer, cache: EvaluationCache) {
    this.odometer = odometer;
    this.cache = cache;
  }

  ask(trial: Batch, _: Progress, width = 1): void {
    const { odometer } = this;
    trial.reset(0);
    while (!odometer.isOver && trial.size < Math.max(LEAST_BATCH, width)) {
      trial.append(odometer.cursor, 0);
      odometer.step();
      odometer.skipKnown(this.cache);
    }
  }

  tell(trial: Batch): Elites {
    return new Elites(trial).select(trial, trial.values, Math.ceil(trial.size / 10));
  }

  ending(): EpisodeEnding | undefined {
    return this.odometer.isOver ? 'spent' : undefined;
  }

  describe(mean: Float64Array, sigma: Float64Array): void {
    mean.set(this.odometer.cursor.points);
    sigma.fill(0);
  }
}
serializable('Enumeration', Enumeration);
