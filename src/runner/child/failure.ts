import { inspect } from 'node:util';
import type { EvaluationError } from '../../problem/errors.js';
import type { Failure, RunEnd } from '../../protocol/index.js';
import type { Result } from '../../solve/result.js';
import { CompileError } from '../load/compile.js';
import type { UserSources } from '../load/user-sources.js';
import { summarize } from './summary.js';

/** Turns whatever was thrown into a failure that points at the user's code. */
export function describeFailure(error: unknown, sources: UserSources, kind?: Failure['kind']): RunEnd {
  if (error instanceof CompileError) {
    return { type: 'failure', failure: { kind: 'compile', message: error.message, ...error.place } };
  }
  if (!(error instanceof Error)) {
    const message = typeof error === 'string' ? error : `The problem's code threw ${inspect(error)}.`;
    return { type: 'failure', failure: { kind: 'code', message, ...sources.locate(undefined) } };
  }
  // By name, since a package that the problem imports may bring its own copy of the library.
  if (error.name === 'EvaluationError') {
    const { message, cause, x, result } = error as EvaluationError<Result>;
    const place = sources.locate((cause as Error | undefined)?.stack);
    return {
      type: 'failure',
      failure: { kind: 'code', message, x, ...place },
      // An estimate has already travelled, batch by batch.
      result: result?.CEstr && summarize(result),
    };
  }
  const isInvalid = error.name === 'InvalidInputError';
  const message = isInvalid || error.name === 'Error' ? error.message : `${error.name}: ${error.message}`;
  const failure = { kind: kind ?? (isInvalid ? 'invalid' : 'code'), message, ...sources.locate(error.stack) };
  return { type: 'failure', failure };
}
