import type { Search } from '../engine/core/search.js';
import type { Options } from '../problem/options.js';

/** Long enough for the whole check of a cheap objective, and short enough to wait for. */
const DEFAULT_CHECK_SECONDS = 60;

export interface CheckExtent {
  unit: 'evaluations' | 'seconds';
  spent: number;
  total: number;
}

/** Says when a run that has settled has checked for long enough. Like any use of the clock, it can only end a run. */
export class CheckLimit {
  private readonly seconds: number;
  private readonly evaluations: number | undefined;
  private deadline: number | undefined;

  constructor({ checkSeconds = DEFAULT_CHECK_SECONDS, checkEvaluations }: Options) {
    this.seconds = checkSeconds;
    this.evaluations = checkEvaluations;
  }

  /** How far the check is, in what limits it. Nothing while the run has not settled. */
  extent({ firstSettledAt = 0, settledAt, progress }: Search): CheckExtent | undefined {
    if (settledAt === undefined) return undefined;
    if (this.evaluations !== undefined)
      return { unit: 'evaluations', spent: progress.evaluations - firstSettledAt, total: this.evaluations };
    const left = this.deadline === undefined ? this.seconds : (this.deadline - performance.now()) / 1000;
    return { unit: 'seconds', spent: this.seconds - left, total: this.seconds };
  }

  /** Ask between batches only: there the count of evaluations alone says where the run ended. */
  isReached({ firstSettledAt = 0, settledAt, progress }: Search): boolean {
    if (settledAt === undefined) return false;
    if (this.evaluations !== undefined) return progress.evaluations - firstSettledAt >= this.evaluations;
    const now = performance.now();
    this.deadline ??= now + 1000 * this.seconds;
    return now >= this.deadline;
  }
}
