import { evaluationGenerators } from '../context.js';
import { Caller } from './caller.js';
import type { Evaluator } from './evaluator.js';
import type { Intake } from './intake.js';

/** Calls the problem's functions on this thread, one point or one batch at a time. */
export class InPlaceEvaluator implements Evaluator {
  private readonly intake: Intake;
  private readonly caller: Caller;
  private readonly isPointwise: boolean;

  constructor(intake: Intake, signal: AbortSignal) {
    const { subject, settings } = intake.job;
    this.intake = intake;
    this.caller = new Caller(subject.definition, intake, evaluationGenerators(settings.Seed), signal);
    this.isPointwise = subject.definition.objective !== undefined;
  }

  advance(most: number): Promise<void> | undefined {
    const { intake, caller } = this;
    // The loop allows several at once only while they are quick.
    const isTimed = intake.needsTimes(most === 1 || !this.isPointwise);
    if (!this.isPointwise) {
      const indices = intake.unanswered();
      if (isTimed) intake.stopwatch.start(indices.length);
      return caller.evaluateTogether(indices);
    }
    const { search } = intake.job;
    if (!isTimed) intake.stopwatch.clear();
    for (let count = 0; count < most && search.pending > 0; count++) {
      if (isTimed) intake.stopwatch.start(1);
      const waiting = caller.evaluate(intake.next);
      if (waiting) return waiting;
    }
    return undefined;
  }
}
