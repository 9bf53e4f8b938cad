import { evaluationGenerators } from '../context.js';
import type { AnswerCollector } from './answer-collector.js';
import { Caller } from './caller.js';
import type { Evaluator } from './evaluator.js';

/** Calls the problem's functions on this thread, one point or one batch at a time. */
export class InPlaceEvaluator implements Evaluator {
  private readonly collector: AnswerCollector;
  private readonly caller: Caller;
  private readonly isPointwise: boolean;

  constructor(collector: AnswerCollector, signal: AbortSignal) {
    const { evaluable, settings } = collector.job;
    this.collector = collector;
    this.caller = new Caller(evaluable.definition, collector, evaluationGenerators(settings.Seed), signal);
    this.isPointwise = evaluable.definition.objective !== undefined;
  }

  advance(most: number): Promise<void> | undefined {
    const { collector, caller } = this;
    // The loop allows several at once only while they are quick.
    const isTimed = collector.needsTimes(most === 1 || !this.isPointwise);
    if (!this.isPointwise) {
      const indices = collector.unanswered();
      if (isTimed) collector.stopwatch.start(indices.length);
      return caller.evaluateTogether(indices);
    }
    const { search } = collector.job;
    if (!isTimed) collector.stopwatch.clear();
    for (let count = 0; count < most && search.pending > 0; count++) {
      if (isTimed) collector.stopwatch.start(1);
      const waiting = caller.evaluate(collector.next);
      if (waiting) return waiting;
    }
    return undefined;
  }
}
