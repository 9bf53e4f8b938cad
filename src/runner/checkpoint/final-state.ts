import type { AnswerCollector } from '../../solve/evaluators/answer-collector.js';
import type { JobState } from '../../solve/job.js';
import { Run } from '../../solve/run.js';
import { isCheap, rowsToKeep } from '../store/retention.js';

/**
 * The state from which a finished, cheap run can be extended, with its history thinned. Nothing for any other run: one
 * that was stopped, or whose check was cut short, needs its whole history, to end as it would have.
 */
export function finalState({ job, dispatched }: AnswerCollector, seconds: number): JobState | undefined {
  if (!(job instanceof Run)) return undefined;
  const { ending, beforeEnd: search, progress, batch } = job.search;
  if (!search || ending === 'stopped' || ending === 'error' || job.checkEvaluations !== undefined)
    return undefined;
  // A batch that was cut off may have gaps, where its answers came from elsewhere.
  if (search.pending > 0 && dispatched.evaluations > 0) return undefined;
  const workerSeconds = dispatched.milliseconds / 1000 / Math.max(1, dispatched.evaluations);
  if (!isCheap({ budget: job.settings.MaxFcount, evaluations: progress.evaluations, seconds, workerSeconds }))
    return undefined;
  const shape = { dimension: batch.dimension, hasSettled: ending === 'restartsSettled' };
  search.history.rows = rowsToKeep(search.history.rows, shape);
  search.method.shrink?.();
  return { search, settings: job.settings, notes: job.notes };
}
