import { InvalidInputError } from '../problem/errors.js';
import type { Evaluation } from '../problem/evaluation.js';
import { type Options, parseOptions } from '../problem/options.js';
import type { Problem } from '../problem/problem.js';
import type { ValuesOf, Variables } from '../problem/variables/variable.js';
import type { RunEvent, Summary } from '../protocol/index.js';
import { toColumns } from '../solve/report.js';
import type { Iteration, Result } from '../solve/result.js';
import { solve } from '../solve/solve.js';
import { warn } from '../system/printable.js';
import { errorOf, isFile, loadFileRunner, stoppedEarly } from './from-file.js';

/**
 * Searches for the problem's optimum. It rejects with an `InvalidInputError` for a wrong problem or option, and
 * with an `EvaluationError`, which holds the best point so far, where the problem's code fails.
 */
export function optimize<V extends Variables>(
  problem: Problem<V>,
  options?: Options,
): Promise<Result<ValuesOf<V>>>;
/** Runs a problem file as the command does: in a child process, and on every core where that pays. */
export function optimize<X = unknown>(file: string | URL, options?: Options): Promise<Result<X>>;
export function optimize(problem: unknown, options?: Options): Promise<Result> {
  return isFile(problem) ? optimizeFile(problem, options) : solve(problem, options);
}

async function optimizeFile(file: string | URL, given: unknown): Promise<Result> {
  const { signal, onIteration, onEvaluation, ...options } = parseOptions(given);
  const { runFile, appendRows } = await loadFileRunner();
  const history: Iteration[] = [];
  const onEvent = (event: RunEvent): void => {
    if (event.type === 'start' && event.start.level !== undefined) throw notAProblem(file);
    if (event.type === 'evaluation') onEvaluation?.(event.evaluation as Evaluation);
    if (event.type === 'notice') warn(event.text);
    if (event.type !== 'rows') return;
    appendRows(history, event.rows, event.stride);
    if (onIteration) for (const row of event.rows) onIteration(structuredClone(row));
  };
  const whole = (summary: Summary): Result =>
    ({ ...summary, CEstr: { ...summary.CEstr, ...toColumns(history) } }) as unknown as Result;
  const end = await runFile({ file, options, signal, onEvent, wantsEvaluations: onEvaluation !== undefined });
  if (end.type === 'result') return whole(end.result);
  throw end.type === 'failure' ? errorOf(end.failure, end.result && whole(end.result)) : stoppedEarly(signal);
}

function notAProblem(file: string | URL): Error {
  return new InvalidInputError(`Problem: ${file} holds a rare event. Pass it to estimate.`);
}
