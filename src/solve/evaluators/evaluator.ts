import type { AnswerCollector } from './answer-collector.js';

/** Evaluates the points of a run's batch and gives the answers to its collector. */
export interface Evaluator {
  /**
   * Works on the batch, for about `most` evaluations where it can choose. It returns a promise only where it
   * has to wait, and is called again while results are pending.
   */
  advance(most: number): Promise<void> | undefined;
  /** Called once, however the run ends. */
  close?(): Promise<void> | void;
}

/** `signal` is aborted once the run needs no more answers, and carries the run's final checks. */
export type EvaluatorMaker = (collector: AnswerCollector, signal: AbortSignal) => Evaluator;
