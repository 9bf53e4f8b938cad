import type { Ending } from '../stopping/endings.js';
import type { RunCounts } from '../stopping/limits.js';

/** The bookkeeping of every run, a search or an estimate: ask, record each result in any order, tell. */
export abstract class AskTellLoop<Reason extends Ending> implements RunCounts {
  abstract readonly progress: RunCounts['progress'];
  abstract readonly settings: RunCounts['settings'];
  abstract readonly hasResult: boolean;
  abstract readonly isOnTarget: boolean;
  ending: Reason | undefined = undefined;
  /** True from `ask` until `tell`. */
  isAsked = false;
  /** How many points of the batch are to be evaluated. */
  wanted = 0;
  /** The number of the batch's first evaluation, counted from 0. */
  firstSerial = 0;
  /** The objective is left out at a larger violation, but only once a feasible point is there to report. */
  usefulViolation = Infinity;

  /** How many results the batch still lacks. */
  get pending(): number {
    return this.firstSerial + this.wanted - this.progress.evaluations;
  }

  protected openBatch(size: number): void {
    this.isAsked = true;
    this.firstSerial = this.progress.evaluations;
    this.fitToBudget(size);
  }

  protected fitToBudget(size: number): void {
    this.wanted = Math.min(size, this.settings.maxEvaluations - this.firstSerial);
  }

  protected countFailure(): void {
    this.progress.evaluations++;
    this.progress.failedEvaluations++;
  }
}
