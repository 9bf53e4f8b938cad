import type { RunEvent } from '../../protocol/index.js';
import type { PackedRows } from '../../protocol/packed-rows.js';
import type { PackedRowsEvent } from '../process/channel.js';

type BestEvent = Extract<RunEvent, { type: 'best' }>;

function joined(parts: PackedRows[]): PackedRows {
  const numbers = new Float64Array(
    parts.reduce((sum: number, part: PackedRows): number => sum + part.numbers.length, 0),
  );
  let at = 0;
  for (const part of parts) {
    numbers.set(part.numbers, at);
    at += part.numbers.length;
  }
  return { phases: parts.flatMap((part: PackedRows): string[] => part.phases), numbers };
}

/** Merges a stretch of telemetry into at most two events: the latest best, and all the rows. */
export class EventBatch {
  #best: BestEvent | undefined;
  #parts: PackedRows[] = [];
  #model: PackedRowsEvent | undefined;

  add(event: BestEvent | PackedRowsEvent): void {
    if (event.type === 'best') {
      this.#best = event;
    } else {
      this.#model = event;
      this.#parts.push(event.rows);
    }
  }

  /** Rows with the phase, the stride and the length of the one last added. */
  addAlike(numbers: Float64Array): void {
    const { rows } = this.#model as PackedRowsEvent;
    this.#parts.push({
      phases: new Array(numbers.length / rows.numbers.length).fill(rows.phases[0]),
      numbers,
    });
  }

  take(): (BestEvent | PackedRowsEvent)[] {
    const events: (BestEvent | PackedRowsEvent)[] = this.#best ? [this.#best] : [];
    if (this.#model && this.#parts.length > 0) events.push({ ...this.#model, rows: joined(this.#parts) });
    this.#best = undefined;
    this.#parts = [];
    return events;
  }
}
