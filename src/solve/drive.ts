import { EvaluationError, InvalidInputError } from '../problem/errors.js';
import { runFinalChecks } from '../problem/final-checks.js';
import { AnswerCollector } from './evaluators/answer-collector.js';
import type { Evaluator, EvaluatorMaker } from './evaluators/evaluator.js';
import { onThisThread } from './evaluators/on-this-thread.js';
import type { Job } from './job.js';
import { Supervisor } from './supervisor.js';

/** Changes the limits of a job while it runs. */
export interface Limiter {
  attach(supervisor: Pick<Supervisor, 'endIn'>): void;
  /** Called when a batch has all its answers. A larger budget may make the batch longer again. */
  beforeTell(): void;
}

export interface DriveOptions {
  makeEvaluator?: EvaluatorMaker;
  /** For a resumed job: with the answers that it has not used yet. */
  collector?: AnswerCollector;
  /** For a resumed job: how much of `maxSeconds` is gone. */
  secondsSpent?: number;
  limiter?: Limiter | undefined;
}

/** Takes a job to its end. */
export async function drive(job: Job, options: DriveOptions = {}): Promise<void> {
  const { makeEvaluator = onThisThread, collector = new AnswerCollector(job), secondsSpent = 0 } = options;
  const { signal, maxSeconds = Infinity } = job.options;
  const { objective, batchObjective } = job.evaluable.definition;
  if (!objective && !batchObjective)
    throw new InvalidInputError('Problem: objective is missing. Give an objective or a batchObjective.');
  const supervisor = new Supervisor({ signal, maxSeconds: maxSeconds - secondsSpent });
  let evaluator: Evaluator | undefined;
  try {
    options.limiter?.attach(supervisor);
    evaluator = makeEvaluator(collector, supervisor.signal);
    while (!job.done) await advance(collector, evaluator, supervisor, options.limiter);
    if (!supervisor.interruption) await supervisor.wait(checkAnswers(supervisor.signal));
  } finally {
    supervisor.dispose();
    await evaluator?.close?.();
  }
}

async function checkAnswers(signal: AbortSignal): Promise<void> {
  await runFinalChecks(signal).catch((cause: Error) => {
    throw new EvaluationError(cause.message, undefined, { cause });
  });
}

/** The one loop. It runs to the end, or until there is something to wait for. */
function advance(
  collector: AnswerCollector,
  evaluator: Evaluator,
  supervisor: Supervisor,
  limiter: Limiter | undefined,
): Promise<void> | undefined {
  const { job } = collector;
  const { search } = job;
  while (!job.done) {
    if (search.isAsked && search.pending === 0) {
      limiter?.beforeTell();
      if (search.pending === 0) job.tell();
    } else if (supervisor.interruption) {
      collector.recordEarly();
      job.end(supervisor.interruption);
    } else if (!search.isAsked) {
      if (!job.endIfChecked?.()) search.ask();
    } else {
      const before = search.pending;
      const work = evaluator.advance(supervisor.allowance);
      const isYieldDue = supervisor.spend(Math.max(1, before - search.pending));
      if (work) return supervisor.wait(isYieldDue ? work.then(() => supervisor.yieldTurn()) : work);
      if (isYieldDue) return supervisor.yieldTurn();
    }
  }
  return undefined;
}
