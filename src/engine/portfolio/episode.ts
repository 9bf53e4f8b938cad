import type { Algorithm } from '../core/algorithm.js';
import type { Best } from '../core/best.js';
import { serializable } from '../snapshot.js';
import type { Ending, EpisodeEnding } from '../stopping/endings.js';

/** How an algorithm ended. */
export interface StepResult {
  ending: Ending | EpisodeEnding;
  /** The best point that it asked for. */
  found: Best;
  /** Where it stood at the end. */
  centre: Float64Array;
  /** Those of the whole episode so far, without those of the episodes beside it. */
  evaluations: number;
}

/** One independent try: algorithms in a row, each of which may begin where the last ended. */
export interface Episode {
  /** The first algorithm, or the one that follows `last`; nothing once the episode is over. */
  next(last?: StepResult): Algorithm | undefined;
  /** Set where the last algorithm's ending does not tell whether the episode found an optimum. */
  readonly isConclusive?: boolean;
}

/** An episode of one algorithm. */
export class Single implements Episode {
  private readonly algorithm: Algorithm;

  constructor(algorithm: Algorithm) {
    this.algorithm = algorithm;
  }

  next(last?: StepResult): Algorithm | undefined {
    return last ? undefined : this.algorithm;
  }
}
serializable('Single', Single);
