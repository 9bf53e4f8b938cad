import { InvalidInputError } from '../problem/errors.js';
import type { Options } from '../problem/options.js';
import type { Outcome, Problem } from '../problem/problem.js';
import { show } from '../problem/show.js';
import type { ValuesOf, Variables } from '../problem/variables/variable.js';
import { misfitError, shapeOf } from './constraint-shape.js';
import {
  BadOutcome,
  callConstraints,
  isSuccess,
  type Measurement,
  NONE,
  readBatch,
  readOutcome,
} from './outcome.js';
import type { Result } from './result.js';
import { Run } from './run.js';

/** A run in which the caller evaluates the objective. */
export interface Optimizer<X> {
  readonly done: boolean;
  /** The next points. It gives the same ones until they are told, and none once done. */
  ask(): X[];
  /** A result for each point asked, in order; NaN for one that failed. A call that throws changes nothing. */
  tell(outcomes: ArrayLike<Outcome>): void;
  /** The result so far; its `exitFlag` is 0 until the run is done. */
  result(): Result<X>;
}

export function createOptimizer<V extends Variables>(
  problem: Problem<V>,
  options?: Options,
): Optimizer<ValuesOf<V>> {
  const run = new Run(problem, options);
  for (const name of ['workers', 'evaluationTimeout'] as const) {
    if (options?.[name] === undefined) continue;
    throw new InvalidInputError(
      `Options: ${name} (given as ${show(options[name])}) has no effect in createOptimizer, where the caller evaluates.`,
    );
  }
  const { search } = run;
  const { signal, maxSeconds = Infinity } = run.options;
  const deadline = performance.now() + 1000 * maxSeconds;
  const endIfInterrupted = (): void => {
    if (run.done || search.isAsked) return;
    if (signal?.aborted) run.end('stopped');
    else if (performance.now() >= deadline) run.end('maxSeconds');
  };
  return {
    get done(): boolean {
      endIfInterrupted();
      return run.done;
    },
    ask(): ValuesOf<V>[] {
      if (run.done) return [];
      if (!search.isAsked) search.ask();
      return Array.from({ length: search.wanted }, (_, index) => run.x(index) as ValuesOf<V>);
    },
    tell(outcomes: ArrayLike<Outcome>): void {
      if (!search.isAsked) {
        throw new InvalidInputError(
          run.done ? 'tell: the run is done.' : 'tell: no points are waiting. Call ask first.',
        );
      }
      for (const [index, measured] of measureAll(run, outcomes).entries()) run.record(index, measured);
      run.tell();
    },
    result: () => run.result() as Result<ValuesOf<V>>,
  };
}

/** Checks every outcome before any is recorded, so that a mistake can be corrected and told again. */
function measureAll(run: Run, outcomes: unknown): Measurement[] {
  const { search } = run;
  let { shape } = run.notes;
  let current = -1;
  try {
    return Array.from(readBatch(outcomes, search.wanted, 'the caller'), (outcome, index) => {
      current = index;
      const measured = measure(run, index, outcome);
      const misfit = shape && misfitError(measured, shape);
      if (misfit) throw misfit;
      if (isSuccess(measured)) shape ??= shapeOf(measured);
      return measured;
    });
  } catch (thrown) {
    if (!(thrown instanceof BadOutcome)) throw thrown;
    const where = current < 0 ? '' : ` at x = ${show(run.x(current))}`;
    throw new InvalidInputError(`tell: ${thrown.message}${where}`);
  }
}

function measure(run: Run, index: number, outcome: unknown): Measurement {
  try {
    return readOutcome(
      outcome,
      callConstraints(run.problem.definition, () => run.x(index)),
    );
  } catch (thrown) {
    if (thrown instanceof BadOutcome || run.options.onError !== 'skip') throw thrown;
    return { value: NaN, inequalities: NONE, equalities: NONE };
  }
}
