import { endings } from '../../engine/stopping/endings.js';
import type { Best, Estimate, Progress, Row, RunEvent, Start, Summary } from '../../protocol/index.js';

const FORCED = 'Stopped on request, without waiting for the step in progress.';

/** Remembers enough of a run to give its result when the child hangs or dies. */
export class PartialResult {
  #start: Start | undefined;
  #best: Best | undefined;
  #estimate: Estimate | undefined;
  #lastRow: Row | undefined;
  #progress: Progress | undefined;
  #iterationOfBest: number | undefined;

  record(event: RunEvent): void {
    if (event.type === 'start') {
      this.#start = event.start;
    } else if (event.type === 'best') {
      this.#best = event.best;
      this.#iterationOfBest = undefined;
    } else if (event.type === 'progress') {
      this.#progress = event.progress;
    } else if (event.type === 'estimating') {
      this.#estimate = event.estimate;
    } else if (event.type === 'rows') {
      const foundAt = this.#best?.evaluations ?? 0;
      this.#lastRow = event.rows.at(-1);
      this.#iterationOfBest ??= event.rows.find((row: Row): boolean => row.evaluations >= foundAt)?.iteration;
    }
  }

  stopped(): Summary | undefined {
    return this.#summarize(endings.stopped.flag, FORCED);
  }

  stoppedEstimate(): Estimate | undefined {
    return this.#estimate && { ...this.#estimate, message: FORCED };
  }

  failedEstimate(): { estimate?: Estimate } {
    return this.#estimate ? { estimate: { ...this.#estimate, message: endings.error.text } } : {};
  }

  failed(): Summary | undefined {
    return this.#summarize(endings.error.flag, endings.error.text);
  }

  #summarize(exitFlag: number, message: string): Summary | undefined {
    if (!this.#start || !this.#best) return undefined;
    const { settings } = this.#start;
    const iterations = this.#lastRow?.iteration ?? 0;
    const evaluations = Math.max(
      this.#best.evaluations,
      this.#lastRow?.evaluations ?? 0,
      this.#progress?.evaluations ?? 0,
    );
    const failedEvaluations = Math.max(this.#best.failedEvaluations, this.#progress?.failedEvaluations ?? 0);
    const stall = iterations - (this.#iterationOfBest ?? iterations);
    return {
      ...this.#best,
      converged: false,
      exitFlag,
      message,
      evaluations,
      failedEvaluations,
      iterations,
      seed: settings.Seed,
      CEstr: { ...settings, iter: iterations, stall, Fcount: evaluations, ConvergenceStatus: false },
    };
  }
}
