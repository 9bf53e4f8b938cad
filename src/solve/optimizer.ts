import { InvalidInputError } from '../problem/errors.js';
import type { Evaluation } from '../problem/evaluation.js';
import { type Options, parseOptions } from '../problem/options.js';
import { checkProblem, type Outcome, type Problem } from '../problem/problem.js';
import { show } from '../problem/show.js';
import type { ValuesOf, Variables } from '../problem/variables/variable.js';
import { AskTell } from './ask-tell/ask-tell.js';
import type { Result } from './result.js';
import { Run } from './run.js';

/** A run in which the caller evaluates the objective. */
export interface Optimizer<X> {
  readonly done: boolean;
  /**
   * The next points. Without a count, as many as the method wants at once: the same ones until they are told. With
   * one, that many new points, whatever is still untold. There are fewer at the end of the budget, and none once done.
   */
  ask(count?: number): X[];
  /** A result for each point of the last `ask`, in order; NaN for one that failed. A call that throws changes nothing. */
  tell(results: ArrayLike<Outcome>): void;
  /** A result for each of `points`: any of those asked, in any order, or the caller's own. */
  tell(points: readonly X[], results: ArrayLike<Outcome>): void;
  /** The evaluations so far, those of `from` included, as JSON-safe data that `from` accepts. NaN is null. */
  evaluations(): (Omit<Evaluation<X>, 'value'> & { value: number | null })[];
  /** The result so far; its `exitFlag` is 0 until the run is done. */
  result(): Result<X>;
}

export function createOptimizer<V extends Variables>(
  problem: Problem<V>,
  options?: Options,
): Optimizer<ValuesOf<V>> {
  const { from = [] } = { ...checkProblem(problem).options, ...parseOptions(options) };
  const run = new Run(problem, { ...options, from });
  for (const name of ['workers', 'evaluationTimeout'] as const) {
    if (options?.[name] === undefined) continue;
    throw new InvalidInputError(
      `Options: ${name} (given as ${show(options[name])}) has no effect in createOptimizer, where the caller evaluates.`,
    );
  }
  const exchange = new AskTell(run);
  return {
    get done(): boolean {
      return exchange.done;
    },
    ask: (count?: number) => exchange.ask(count) as ValuesOf<V>[],
    tell: (first: unknown, results?: unknown) =>
      results === undefined ? exchange.tellLastAsked(first) : exchange.tell(first, results),
    evaluations: () => exchange.records.all() as ReturnType<Optimizer<ValuesOf<V>>['evaluations']>,
    result: () => run.result() as Result<ValuesOf<V>>,
  };
}
