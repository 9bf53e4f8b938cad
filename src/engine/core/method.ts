import type { Ending } from '../stopping/endings.js';
import type { Batch } from './batch.js';
import type { Best } from './best.js';
import type { Elites } from './elites.js';
import type { Horizon } from './horizon.js';
import type { Inspection } from './inspection.js';

/** What the search has seen so far. Methods read it; the search writes it. */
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

/** How far a run may go. A resumed run may be given more. */
export interface Limits extends Pick<Horizon, 'budget' | 'isOpenEnded'> {
  maxIterations: number;
}

/** One of several optima. `value` is to be minimized. */
export interface Optimum {
  point: Float64Array;
  value: number;
  standardError?: number;
}

/** An optimization method. It proposes batches and learns from them; limits and records are the search's job. */
export interface Method {
  /** What it was doing in the last iteration, for the history. */
  readonly phase: string;
  /** True where the objective is not needed at infeasible points. */
  readonly discardsInfeasible?: boolean;
  /** True where one evaluation proves nothing, so the method itself writes `progress.best` and judges the target. */
  readonly namesBest?: boolean;
  /** Of the best point's value, where that is a mean. */
  readonly standardError?: number;
  /** Resets the batch to a size of its choice, and fills in points inside the bounds. */
  ask(batch: Batch, progress: Progress): void;
  /** Learns from the whole batch. Returns the elites where that completes an iteration. */
  tell(batch: Batch, progress: Progress): Elites | undefined;
  /** Takes evaluated points that it did not ask for, in their order, between a `tell` and an `ask`. It may keep the batch. */
  learn?(known: Batch, progress: Progress): void;
  /** Writes the sampling distribution's mean and standard deviation, in the variables' own units. */
  describe(mean: Float64Array, sigma: Float64Array): void;
  /** What `describe` cannot say about the distribution. It must not change the run. */
  inspect?(): Inspection[];
  /** The distinct feasible optima found so far, where it looks for several. */
  optima?(progress: Progress): Optimum[] | undefined;
  /** The variance among the values that it last ranked together, where those are not the whole batch. */
  contrast?(): number;
  /** Under noise: how many evaluations each value of the coming `tell` is the mean of. */
  noteRepeats?(count: number): void;
  /** Takes new limits, where it plans by them. It may be called between `ask` and `tell`. */
  extend?(limits: Limits): void;
  /** Forgets most of what only saves it from evaluating a point twice, to make its state small. */
  shrink?(): void;
  /** Its own reason to stop, if any. Asked after every `tell`. */
  ending(progress: Progress): Ending | undefined;
}
