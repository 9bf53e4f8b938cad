import type { Limits } from '../engine/core/method.js';
import type { Evaluation } from '../problem/evaluation.js';
import type { Options } from '../problem/options.js';
import type { Evaluable } from './evaluable.js';
import type { Failures } from './failures.js';
import type { BadOutcome, Measurement } from './outcome.js';

/** The options that say how a job is evaluated, and never what it finds. */
export type ExecutionOptions = Pick<Options, 'signal' | 'maxSeconds' | 'workers' | 'evaluationTimeout'>;

/** All that a job needs to go on, as `save` and `restore` copy it. */
export interface JobState {
  search: Job['search'];
  settings: Job['settings'];
  notes?: Job['notes'];
}

/** What the loop and the evaluators drive: an optimization or an estimate. */
export interface Job {
  readonly evaluable: Evaluable;
  readonly options: ExecutionOptions;
  readonly settings: { readonly Seed: number; readonly MaxFcount: number };
  /** What it has learnt that the search has no use for, as plain data. */
  readonly notes?: object;
  /** Hears of each evaluation, in the order of their numbers. */
  readonly onEvaluation?: (evaluation: Evaluation) => void;
  readonly failures: Failures<unknown>;
  readonly done: boolean;
  readonly search: {
    readonly isAsked: boolean;
    /** How many points of the batch are to be evaluated. */
    readonly wanted: number;
    readonly pending: number;
    readonly firstSerial: number;
    /** The batch's points, one after another. */
    readonly points: Float64Array;
    /** A point with a larger violation is of no use, so its objective is not called. */
    readonly usefulViolation: number;
    ask(): void;
    recordFailure(index: number): void;
    recordDiscarded?(): void;
    extend(limits: Limits): void;
  };
  x(index: number): unknown;
  /** The error that recording this would give, as far as is known yet. It puts named constraints in order. */
  misfit?(measured: Measurement): BadOutcome | undefined;
  record(index: number, measured: Measurement): void;
  recordThrow(index: number, thrown: unknown): void;
  tell(): void;
  /** Ends a run that has settled, if it has been checked for long enough. Call it between batches. */
  endIfChecked?(): boolean;
  end(ending: 'stopped' | 'maxSeconds'): void;
}
