import type { Ending, EpisodeEnding } from '../stopping/endings.js';
import type { Batch } from './batch.js';
import type { Best } from './best.js';
import type { Elites } from './elites.js';
import type { Inspection } from './inspection.js';

/** What the search has seen so far. Algorithms read it; the search writes it. */
export interface Progress {
  readonly best: Best;
  evaluations: number;
  failedEvaluations: number;
  iterations: number;
  /** Iterations since the best point last improved. */
  stall: number;
  /** The weighted RMS change of σ in the last iteration (eq. 36). */
  spreadChange: number;
}

/** One run of one way to search. It proposes batches and learns from them; limits and records are not its job. */
export interface Algorithm {
  /** What it was doing in the last iteration, for the history. */
  readonly phase: string;
  /**
   * Resets the batch to a size of its choice, and fills in points inside the bounds. `width` points can be evaluated
   * in the time of one, so it may ask for that many where it would have taken them one by one.
   */
  ask(batch: Batch, progress: Progress, width?: number): void;
  /** Learns from the whole batch. Returns the elites where that completes an iteration. */
  tell(batch: Batch, progress: Progress): Elites | undefined;
  /** Its reason to stop, if any. Asked once after every `tell`. */
  ending(progress: Progress): Ending | EpisodeEnding | undefined;
  /** Writes where it is searching and how widely, as a mean and a standard deviation. */
  describe(mean: Float64Array, sigma: Float64Array): void;
  /** What `describe` cannot say about its distribution. It must not change the run. */
  inspect?(): Inspection[] | undefined;
}

/** What an algorithm needs to know of a problem to say whether it suits it. */
export interface Traits {
  /** Counts of the coordinates that are free, and used by the best point: reals and weights; integers; all. */
  continuous: number;
  integers: number;
  all: number;
  /** Whether any variable is neither a real nor weights. */
  isDiscrete: boolean;
  hasConditions: boolean;
  isConstrained: boolean;
  isNoisy: boolean;
}
