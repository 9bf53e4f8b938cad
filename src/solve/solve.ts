import type { Options } from '../problem/options.js';
import type { Problem } from '../problem/problem.js';
import type { ValuesOf, Variables } from '../problem/variables/variable.js';
import type { Evaluator } from './evaluators/evaluator.js';
import { InPlaceEvaluator } from './evaluators/in-place.js';
import type { Job } from './job.js';
import type { Observer } from './observer.js';
import type { Result } from './result.js';
import { Run } from './run.js';
import { Supervisor } from './supervisor.js';

/**
 * Searches for the problem's optimum. It rejects with an `InvalidInputError` for a wrong problem or option, and
 * with an `EvaluationError`, which holds the best point so far, where the problem's code fails.
 */
export function optimize<V extends Variables>(
  problem: Problem<V>,
  options?: Options,
): Promise<Result<ValuesOf<V>>> {
  return solve(problem, options) as Promise<Result<ValuesOf<V>>>;
}

/** `optimize` for input of unknown shape, with a watcher. */
export async function solve(problem: unknown, options: unknown, observer?: Observer): Promise<Result> {
  const run = new Run(problem, options, observer);
  await drive(run, run.options);
  return run.result();
}

/** Takes a job to its end. */
export async function drive(run: Job, limits: Pick<Options, 'signal' | 'maxSeconds'>): Promise<void> {
  const supervisor = new Supervisor(limits);
  try {
    const evaluator = new InPlaceEvaluator(run, supervisor.signal);
    while (!run.done) await advance(run, evaluator, supervisor);
  } finally {
    supervisor.dispose();
  }
}

/** The one loop. It runs to the end, or until there is something to wait for. */
function advance(run: Job, evaluator: Evaluator, supervisor: Supervisor): Promise<void> | undefined {
  const { search } = run;
  while (!run.done) {
    if (search.isAsked && search.pending === 0) run.tell();
    else if (supervisor.interruption) run.end(supervisor.interruption);
    else if (!search.isAsked) search.ask();
    else {
      const before = search.pending;
      const work = evaluator.advance(supervisor.allowance);
      const isYieldDue = supervisor.spend(Math.max(1, before - search.pending));
      if (work) return supervisor.wait(isYieldDue ? work.then(() => supervisor.yieldTurn()) : work);
      if (isYieldDue) return supervisor.yieldTurn();
    }
  }
  return undefined;
}
