import { endings } from '../engine/endings.js';
import type { Best, Row, RunEvent, Start, Summary } from '../protocol/index.js';

/** Remembers enough of a run to give its result when the child hangs or dies. */
export class Salvage {
  #start: Start | undefined;
  #best: Best | undefined;
  #lastRow: Row | undefined;
  #iterationOfBest: number | undefined;

  record(event: RunEvent): void {
    if (event.type === 'start') {
      this.#start = event.start;
    } else if (event.type === 'best') {
      this.#best = event.best;
      this.#iterationOfBest = undefined;
    } else if (event.type === 'rows') {
      const foundAt = this.#best?.evaluations ?? 0;
      this.#lastRow = event.rows.at(-1);
      this.#iterationOfBest ??= event.rows.find((row: Row): boolean => row.evaluations >= foundAt)?.iteration;
    }
  }

  stopped(): Summary | undefined {
    return this.#summarize(
      endings.stopped.flag,
      'Stopped on request, without waiting for the step in progress.',
    );
  }

  failed(): Summary | undefined {
    return this.#summarize(endings.error.flag, endings.error.text);
  }

  #summarize(exitFlag: number, message: string): Summary | undefined {
    if (!this.#start || !this.#best) return undefined;
    const { settings } = this.#start;
    const iterations = this.#lastRow?.iteration ?? 0;
    const evaluations = Math.max(this.#best.evaluations, this.#lastRow?.evaluations ?? 0);
    const stall = iterations - (this.#iterationOfBest ?? iterations);
    return {
      ...this.#best,
      converged: false,
      exitFlag,
      message,
      evaluations,
      iterations,
      seed: settings.Seed,
      CEstr: { ...settings, iter: iterations, stall, Fcount: evaluations, ConvergenceStatus: false },
    };
  }
}
