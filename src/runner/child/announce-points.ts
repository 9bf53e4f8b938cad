import type { RunEvent } from '../../protocol/index.js';
import type { AnswerCollector } from '../../solve/evaluators/answer-collector.js';
import type { Evaluator } from '../../solve/evaluators/evaluator.js';

/** Beside an evaluation this slow, waiting for two messages to leave costs nothing to speak of. */
const SLOW_MS = 50;

/**
 * The evaluator, with the client told of the first point and of each slow one while this thread evaluates it. A crash
 * takes the process along, so only the client can then say where it happened.
 */
export function announcePoints(
  evaluator: Evaluator,
  collector: AnswerCollector,
  send: (event: RunEvent) => void,
): Evaluator {
  if (collector.job.evaluable.definition.batchObjective) return evaluator;
  let wasSlow = true;
  return {
    advance(most: number): Promise<void> | undefined {
      // The loop allows several at once only while they are quick.
      if (most > 1) return evaluator.advance(most);
      const isAnnounced = wasSlow;
      if (isAnnounced) send({ type: 'evaluating', point: { x: collector.x(collector.next) } });
      const startedAt = performance.now();
      const waiting = evaluator.advance(most);
      wasSlow = performance.now() - startedAt >= SLOW_MS;
      if (isAnnounced) send({ type: 'evaluating' });
      return waiting;
    },
    close: (): Promise<void> | void => evaluator.close?.(),
  };
}
