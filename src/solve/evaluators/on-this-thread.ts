import type { AnswerCollector } from './answer-collector.js';
import { AsyncExecutor } from './async-executor.js';
import { Dispatcher } from './dispatcher.js';
import type { Evaluator } from './evaluator.js';
import { InPlaceEvaluator } from './in-place.js';

/** Node 20 does not say how many cores there are, unless through a module that a browser lacks. */
const ASSUMED_CORES = 4;

/** The evaluator for a problem that is given as an object, which no other process can load. */
export function onThisThread(collector: AnswerCollector, signal: AbortSignal): Evaluator {
  const { job } = collector;
  const { workers = 0, evaluationTimeout = Infinity } = job.options;
  const isTimed = evaluationTimeout < Infinity;
  if (workers !== 'auto' && workers <= 1 && !isTimed) return new InPlaceEvaluator(collector, signal);
  const size = workers === 'auto' ? countCores() : Math.max(1, workers);
  const needsPromises = isTimed ? 'evaluationTimeout' : workers === 'auto' ? undefined : 'workers';
  const concurrent = new Dispatcher(collector, new AsyncExecutor(job, size, needsPromises), signal);
  return needsPromises ? concurrent : onceAsync(new InPlaceEvaluator(collector, signal), concurrent);
}

function onceAsync(inPlace: Evaluator, concurrent: Dispatcher): Evaluator {
  let isAsync = false;
  return {
    advance(most: number): Promise<void> | undefined {
      if (isAsync) return concurrent.advance();
      const waiting = inPlace.advance(most);
      isAsync = waiting !== undefined;
      return waiting;
    },
    close: () => concurrent.close(),
  };
}

function countCores(): number {
  const { navigator } = globalThis as { navigator?: { hardwareConcurrency?: number } };
  const os = globalThis.process?.getBuiltinModule?.('node:os');
  return os?.availableParallelism() ?? navigator?.hardwareConcurrency ?? ASSUMED_CORES;
}
