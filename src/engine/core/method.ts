import type { Ending } from '../stopping/endings.js';
import type { Algorithm, Progress } from './algorithm.js';
import type { Batch } from './batch.js';

/** How far a run may go. A resumed run may be given more. */
export interface Limits {
  /** Evaluations allowed, or Infinity. */
  budget: number;
  maxIterations: number;
  /** True where neither evaluations nor time are limited, so that the search has to stop by itself. */
  isOpenEnded: boolean;
  /** Where the user has sized the sample for many workers: that size. */
  width?: number | undefined;
}

/** How long a method may expect to search. */
export interface Horizon extends Pick<Limits, 'budget' | 'isOpenEnded'> {
  /** Multiplies the evaluations without a gain after which an open-ended search stops. */
  patience: number;
}

/** What ends a run besides its budget, for a method that has to judge that itself. */
export interface Goals {
  maxIterations: number;
  /** To be minimized. */
  target: number;
  constraintTolerance: number;
}

/** One of several optima. `value` is to be minimized. */
export interface Optimum {
  point: Float64Array;
  value: number;
  standardError?: number;
}

/** What a model of all the evaluations can say, at any moment of a run. */
export interface Model {
  /** Up to `count` new points that are worth evaluating beside `pending`. */
  propose(count: number, pending: Float64Array[]): Float64Array[];
  /** Under noise: the point that it holds to be best, evaluated or not. */
  recommend(): Float64Array | undefined;
}

/** An algorithm that can be a whole run, in the variables' own units. */
export interface Method extends Algorithm {
  /** True where the objective is not needed at infeasible points. */
  readonly discardsInfeasible?: boolean;
  /** True where one evaluation proves nothing, so the method itself writes `progress.best` and judges the target. */
  readonly namesBest?: boolean;
  /** With no budget: whether it has modest evidence for its answer, and is only checking it. A gain may undo that. */
  readonly hasSettled?: boolean;
  /** Set while a model chooses the points. Under noise it then needs no repeats, and it can `learn` in mid-batch too. */
  readonly model?: Model | undefined;
  /** Set where it has found noise that the problem did not declare: the two values that one point gave. */
  readonly unequalRepeat?: [number, number] | undefined;
  /** Of the best point's value, where that is a mean. */
  readonly standardError?: number;
  ending(progress: Progress): Ending | undefined;
  /** Takes evaluated points that it did not ask for, in their order, between a `tell` and an `ask`. It may keep the batch. */
  learn?(known: Batch, progress: Progress): void;
  /** The distinct feasible optima found so far, where it looks for several. */
  optima?(progress: Progress): Optimum[] | undefined;
  /** The variance among the values that it last ranked together, where those are not the whole batch. */
  contrast?(): number;
  /** Under noise: how many evaluations each value of the coming `tell` is the mean of. */
  noteRepeats?(count: number): void;
  /** Its next batch will get one more point, for which a batch that is sized for workers should leave room. */
  leaveRoom?(): void;
  /** The method that goes on from its evaluations, between a `tell` and an `ask`, once they have proved noisy. */
  underNoise?(goals: Goals): Method;
  /** Takes new limits, where it plans by them. It may be called between `ask` and `tell`. */
  extend?(limits: Limits): void;
  /** Forgets most of what only saves it from evaluating a point twice, to make its state small. */
  shrink?(): void;
}
