import { EvaluationError } from '../problem/errors.js';
import { show } from '../problem/show.js';
import { BadOutcome } from './outcome.js';

/** Turns what goes wrong in the user's code into errors that say where, and keeps the first that was let pass. */
export class Failures<Partial> {
  first: EvaluationError<Partial> | undefined;
  private readonly skipsThrows: boolean;
  private readonly pointAt: (index: number) => unknown;

  constructor(onError: 'stop' | 'skip' | undefined, pointAt: (index: number) => unknown) {
    this.skipsThrows = onError === 'skip';
    this.pointAt = pointAt;
  }

  /** Notes an evaluation that gave no number. */
  note(index: number, what: string): void {
    this.first ??= this.errorAt(index, what);
  }

  /** The error that ends the run, unless the throw is to count as a failed evaluation. */
  judge(index: number, thrown: unknown): EvaluationError<Partial> | undefined {
    if (thrown instanceof BadOutcome) return this.errorAt(index, thrown.message);
    // By name, as the toolkit may be another copy's, or on another thread.
    const isSkipped = this.skipsThrows || (thrown instanceof Error && thrown.name === 'CandidateError');
    if (isSkipped && this.first) return undefined;
    const what = thrown instanceof Error ? `${thrown.name}: ${thrown.message}` : show(thrown);
    const error = this.errorAt(index, `The problem's code threw ${what}`, thrown);
    if (!isSkipped) return error;
    this.first = error;
    return undefined;
  }

  /** For a run in which nothing succeeded. */
  throwIfAny(evaluations: number): void {
    const { first } = this;
    if (!first) return;
    const message = `All ${evaluations} evaluations failed. The first: ${first.message}`;
    throw new EvaluationError(message, first.x, 'cause' in first ? { cause: first.cause } : undefined);
  }

  private errorAt(index: number, what: string, cause?: unknown): EvaluationError<Partial> {
    const x = this.pointAt(index);
    return new EvaluationError(`${what} at x = ${show(x)}`, x, cause === undefined ? undefined : { cause });
  }
}
