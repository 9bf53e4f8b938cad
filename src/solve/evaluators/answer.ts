import type { Evaluation, Status } from '../../problem/evaluation.js';
import { asGiven } from '../constraint-shape.js';
import { statusOfThrow } from '../failures.js';
import { isSuccess, type Measurement } from '../outcome.js';

/** How one evaluation came out. `failed` is a failure whose cause has already been reported. */
export type Answer = (
  | ({ kind: 'measured' } & Measurement)
  | { kind: 'thrown'; thrown: unknown }
  | { kind: 'discarded' }
  | { kind: 'failed'; status?: Status }
) & {
  /** How long it took, where that was measured. */
  seconds?: number;
};

/** Some points to evaluate, by index, and where their answers go. */
export interface WorkList {
  /** A point with a larger violation is discarded without its objective. */
  readonly usefulViolation: number;
  x(index: number): unknown;
  /** The evaluation's number in the run, which seeds its context. */
  serialOf(index: number): number;
  /** The common case, with no allocation. `measured` may be reused after the call. */
  record(index: number, measured: Measurement): void;
  deliver(index: number, answer: Answer): void;
}

export function measuredAnswer({ value, inequalities, equalities, names, outputs }: Measurement): Answer {
  return {
    kind: 'measured',
    value,
    inequalities,
    equalities,
    ...(names && { names }),
    ...(outputs && { outputs }),
  };
}

/** An answer as users see it. */
export function toEvaluation(number: number, x: unknown, answer: Answer): Evaluation {
  const { seconds = 0 } = answer;
  if (answer.kind !== 'measured') return { number, x, value: NaN, status: statusOfFailure(answer), seconds };
  const { value, outputs } = answer;
  const status = isSuccess(answer) ? 'ok' : 'not-finite';
  return {
    number,
    x,
    value,
    ...asGiven(answer),
    ...(outputs && { outputs: { ...outputs } }),
    status,
    seconds,
  };
}

function statusOfFailure(answer: Exclude<Answer, { kind: 'measured' }>): Status {
  if (answer.kind === 'discarded') return 'rejected';
  return answer.kind === 'thrown' ? statusOfThrow(answer.thrown) : (answer.status ?? 'error');
}
