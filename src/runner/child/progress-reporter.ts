import type { Extent, Progress, RunEvent } from '../../protocol/index.js';
import type { AnswerCollector } from '../../solve/evaluators/answer-collector.js';
import type { Evaluator } from '../../solve/evaluators/evaluator.js';
import type { EstimateRun } from '../../solve/rare/estimate-run.js';
import { Run } from '../../solve/run.js';
import { isFailure } from './failure-reporter.js';
import type { LiveLimits } from './live-limits.js';
import { Pace } from './pace.js';

/** Often enough to look live. A slower evaluation is always reported. */
const REPORT_EVERY_MS = 100;

function extentOf(spent: number, total: number): Extent | undefined {
  return total < Infinity ? { spent, total } : undefined;
}

/** Tells how far a job is, also while it finds nothing better and ends no iteration. */
export class ProgressReporter {
  readonly #collector: AnswerCollector;
  readonly #limits: LiveLimits;
  readonly #workers: number;
  readonly #send: (event: RunEvent) => void;
  readonly #pace: Pace;
  #reportedAt = -Infinity;
  #timer: NodeJS.Timeout | undefined;

  constructor(
    collector: AnswerCollector,
    limits: LiveLimits,
    workers: number,
    send: (event: RunEvent) => void,
  ) {
    this.#collector = collector;
    this.#limits = limits;
    this.#workers = workers;
    this.#send = send;
    this.#pace = new Pace({ seconds: limits.seconds, evaluations: this.#counts().evaluations }, workers);
  }

  /** The evaluator, with a report before its steps: during one, this thread may be blocked for hours. */
  around(evaluator: Evaluator): Evaluator {
    return {
      advance: (most: number): Promise<void> | undefined => {
        const isDue = performance.now() - this.#reportedAt >= REPORT_EVERY_MS;
        if (isDue) this.report();
        const waiting = evaluator.advance(most);
        // What ended just before a long wait is not held back until its end.
        if (waiting && !isDue) this.#timer ??= setTimeout((): void => this.report(), REPORT_EVERY_MS).unref();
        return waiting;
      },
      close: (): Promise<void> | void => {
        this.report();
        return evaluator.close?.();
      },
    };
  }

  /** Makes the next step report, however soon it comes. */
  hurry(): void {
    this.#reportedAt = -Infinity;
  }

  report(): void {
    clearTimeout(this.#timer);
    this.#timer = undefined;
    this.#reportedAt = performance.now();
    const counts = this.#counts();
    const { firstSerial, wanted } = this.#collector.job.search;
    const limits = this.#limits;
    const pace = this.#pace;
    pace.note({ seconds: limits.seconds, evaluations: counts.evaluations });
    const progress: Progress = {
      ...counts,
      ...this.#extents(counts.evaluations),
      begun: firstSerial + wanted,
      pace: pace.secondsEach,
      workers: this.#workers,
      isSlow: pace.isSlow,
      width: limits.canWiden && this.#workers > 1 ? this.#workers : undefined,
    };
    this.#send({ type: 'progress', progress });
  }

  #counts(): Pick<Progress, 'evaluations' | 'failedEvaluations'> {
    const { job } = this.#collector;
    let { evaluations, failedEvaluations } = (job as Run | EstimateRun).search.progress;
    for (const [, answer] of this.#collector.settledEarly()) {
      evaluations++;
      if (isFailure(job, answer)) failedEvaluations++;
    }
    return { evaluations, failedEvaluations };
  }

  #extents(evaluations: number): Pick<Progress, 'isChecking' | 'count' | 'time'> {
    const { job } = this.#collector;
    const { maxEvaluations, maxSeconds, seconds } = this.#limits;
    const [count, time] = [extentOf(evaluations, maxEvaluations), extentOf(seconds, maxSeconds)];
    const check = !count && !time && job instanceof Run ? job.check.extent(job.search) : undefined;
    if (!check) return { isChecking: false, count, time };
    return {
      isChecking: true,
      [check.unit === 'seconds' ? 'time' : 'count']: extentOf(check.spent, check.total),
    };
  }
}
