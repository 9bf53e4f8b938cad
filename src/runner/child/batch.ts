import type { RunEvent } from '../../protocol/index.js';

type BestEvent = Extract<RunEvent, { type: 'best' }>;
type RowsEvent = Extract<RunEvent, { type: 'rows' }>;

/** Merges a stretch of telemetry into at most two events: the latest best, and all the rows. */
export class Batch {
  #best: BestEvent | undefined;
  #rows: RowsEvent | undefined;

  add(event: BestEvent | RowsEvent): void {
    if (event.type === 'best') {
      this.#best = event;
    } else if (this.#rows) {
      this.#rows.rows.push(...event.rows);
      this.#rows.stride = event.stride;
    } else {
      this.#rows = event;
    }
  }

  take(): RunEvent[] {
    const events: RunEvent[] = [];
    if (this.#best) events.push(this.#best);
    if (this.#rows) events.push(this.#rows);
    this.#best = undefined;
    this.#rows = undefined;
    return events;
  }
}
