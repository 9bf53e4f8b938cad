import type { Definition } from '../problem/problem.js';
import type { Measurement } from './outcome.js';

/** What the loop and the evaluators drive: an optimization or an estimate. */
export interface Job {
  readonly problem: { readonly definition: Definition };
  readonly settings: { readonly Seed: number };
  readonly done: boolean;
  readonly search: {
    readonly isAsked: boolean;
    /** How many points of the batch are to be evaluated. */
    readonly wanted: number;
    readonly pending: number;
    readonly firstSerial: number;
    ask(): void;
  };
  x(index: number): unknown;
  record(index: number, measured: Measurement): void;
  recordThrow(index: number, thrown: unknown): void;
  /** Counts a point without its objective, where the job has no use for one at this violation. */
  discard?(violation: number): boolean;
  tell(): void;
  end(ending: 'stopped' | 'maxSeconds'): void;
}
