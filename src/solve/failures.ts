import { EvaluationError } from '../problem/errors.js';
import type { Status } from '../problem/evaluation.js';
import { show } from '../problem/show.js';
import { printable } from '../system/printable.js';
import { BadOutcome, type Measurement } from './outcome.js';

/** Evaluations in a row that hang or crash before the run gives up. Each may have cost a whole timeout. */
const MOST_LOST = { atFirst: 20, afterSuccess: 200 };

// By name, as the toolkit may be another copy's, or in another process.
function isNamed(thrown: unknown, name: string): thrown is Error {
  return thrown instanceof Error && thrown.name === name;
}

function isLost(thrown: unknown): thrown is Error {
  return isNamed(thrown, 'LostEvaluation') || isNamed(thrown, 'EvaluationTimeout');
}

export function statusOfThrow(thrown: unknown): Status {
  if (isNamed(thrown, 'EvaluationTimeout')) return 'timeout';
  return isNamed(thrown, 'LostEvaluation') ? 'crash' : 'error';
}

export function whatIsNotFinite({ value, inequalities, equalities }: Measurement): string {
  return Number.isFinite(value)
    ? `A constraint was not finite in ${show({ inequalities, equalities })}`
    : `The objective returned ${value}`;
}

/** Turns what goes wrong in the user's code into errors that say where, and keeps the first that was let pass. */
export class Failures<Partial> {
  first: EvaluationError<Partial> | undefined;
  private readonly skipsThrows: boolean;
  private readonly pointAt: (index: number) => unknown;
  private lostInARow = 0;
  private successesAtLastLoss = 0;

  constructor(onError: 'stop' | 'skip' | undefined, pointAt: (index: number) => unknown) {
    this.skipsThrows = onError === 'skip';
    this.pointAt = pointAt;
  }

  /** Notes an evaluation that gave no number. */
  note(index: number, what: string): void {
    this.first ??= this.errorAt(index, what);
  }

  /** Whether this throw counts as a failed evaluation. */
  forgives(thrown: unknown): boolean {
    if (thrown instanceof BadOutcome || isNamed(thrown, 'MispairedAnswers')) return false;
    return this.skipsThrows || isNamed(thrown, 'CandidateError') || isLost(thrown);
  }

  /** The error that ends the run, if this throw does. `successes` counts the evaluations that gave a number. */
  judge(index: number, thrown: unknown, successes: number): EvaluationError<Partial> | undefined {
    if (!this.forgives(thrown)) return this.describe(index, thrown);
    this.first ??= this.describe(index, thrown);
    if (!isLost(thrown)) return undefined;
    this.lostInARow = successes === this.successesAtLastLoss ? this.lostInARow + 1 : 1;
    this.successesAtLastLoss = successes;
    if (this.lostInARow < MOST_LOST[successes === 0 ? 'atFirst' : 'afterSuccess']) return undefined;
    const { message, x } = this.describe(index, thrown);
    const since = successes === 0 ? 'none has succeeded' : 'none has succeeded since';
    return new EvaluationError(
      `Gave up: ${this.lostInARow} evaluations hung or crashed, and ${since}. The last: ${message}`,
      x,
    );
  }

  /** For a run in which nothing succeeded. */
  throwIfAny(evaluations: number): void {
    const { first } = this;
    if (!first) return;
    const message = `All ${evaluations} evaluations failed. The first: ${first.message}`;
    throw new EvaluationError(message, first.x, 'cause' in first ? { cause: first.cause } : undefined);
  }

  describe(index: number, thrown: unknown): EvaluationError<Partial> {
    if (thrown instanceof BadOutcome) return this.errorAt(index, thrown.message);
    if (isNamed(thrown, 'MispairedAnswers'))
      return new EvaluationError(thrown.message, undefined, { cause: thrown });
    if (isLost(thrown) || isNamed(thrown, 'ProgramError')) {
      // The lines after the first are what a program wrote as it failed.
      const [what, ...output] = thrown.message.split('\n');
      return this.errorAt(index, what, thrown, output);
    }
    const what = thrown instanceof Error ? Error.prototype.toString.call(thrown) : show(thrown);
    return this.errorAt(index, `The problem's code threw ${what}`, thrown);
  }

  errorAt(index: number, what: string, cause?: unknown, more: string[] = []): EvaluationError<Partial> {
    const x = this.pointAt(index);
    const message = printable([`${what} at x = ${show(x)}`, ...more].join('\n'));
    return new EvaluationError(message, x, cause === undefined ? undefined : { cause });
  }
}
