import { PLANNED_WORKERS } from '../../engine/portfolio/batching.js';
import type { Source } from '../../protocol/index.js';
import type { AnswerCollector } from '../../solve/evaluators/answer-collector.js';
import { Dispatcher } from '../../solve/evaluators/dispatcher.js';
import type { Evaluator } from '../../solve/evaluators/evaluator.js';
import { InPlaceEvaluator } from '../../solve/evaluators/in-place.js';
import { onThisThread } from '../../solve/evaluators/on-this-thread.js';
import type { Job } from '../../solve/job.js';
import { warn } from '../../system/printable.js';
import type { CompiledProblem } from '../load/compiled-problem.js';
import type { QueueAddress } from '../queue/address.js';
import type { Connection } from '../queue/connection.js';
import { QueueExecutor } from '../queue/queue-executor.js';
import { AutoWorkersEvaluator } from '../workers/auto-workers.js';
import { affordableWorkers } from '../workers/cores.js';
import { Pool } from '../workers/pool.js';

export interface EvaluatorSetup {
  program: CompiledProblem;
  source: Source;
  loadMilliseconds: number;
  queue: { address: QueueAddress; connection: Connection } | undefined;
  onWaiting(reason: string | undefined): void;
}

/** How many points are evaluated at once on this machine, once the objective has proved slow. */
export function workerCount({ options: { workers = 'auto' }, evaluable }: Job): number {
  if (evaluable.definition.batchObjective) return 1;
  return workers === 'auto' ? affordableWorkers() : Math.max(1, workers);
}

/** Where the points of a problem file are evaluated. */
export function chooseEvaluator(
  collector: AnswerCollector,
  signal: AbortSignal,
  setup: EvaluatorSetup,
): Evaluator {
  const { program, source, queue, onWaiting } = setup;
  if (queue) {
    const { file, folder } = program;
    const executor = new QueueExecutor(queue.connection, {
      address: queue.address,
      file,
      folder,
      source,
      onWaiting,
    });
    return new Dispatcher(collector, executor, signal);
  }
  const { options, evaluable } = collector.job;
  const { workers = 'auto', evaluationTimeout = Infinity } = options;
  if (workers === 0) return onThisThread(collector, signal);
  const isOneCall = evaluable.definition.batchObjective !== undefined;
  if (isOneCall && workers !== 'auto' && workers > 1)
    warn('batchObjective gets each sample whole, so only one worker is used.');
  const size = workerCount(collector.job);
  const pool = new Pool(program, size);
  // One that starts in mid-run holds up a whole batch. If the problem does not load, the first task says so.
  if (workers !== 'auto') pool.prepare(PLANNED_WORKERS).catch((): void => {});
  // Only another process can end an evaluation that spins.
  if (workers !== 'auto' || evaluationTimeout < Infinity) return new Dispatcher(collector, pool, signal);
  return size > 1
    ? new AutoWorkersEvaluator(collector, pool, signal, setup.loadMilliseconds)
    : new InPlaceEvaluator(collector, signal);
}
