import { Worker } from 'node:worker_threads';
import { type Command, commandSchema, type Row, type RunEnd, type RunEvent } from '../../protocol/index.js';
import { packRows } from '../../protocol/packed-rows.js';
import type { PackedRowsEvent } from '../process/channel.js';
import { Backlog } from './backlog.js';
import { DELIVERED, WAITING } from './delivery.js';
import { RowRing } from './row-ring.js';

/** A message to the relay. With no event, it only says that the ring has rows. */
export interface RelayMessage {
  /** The ring's rows up to here came before the event. */
  ringEnd: number;
  event?: Exclude<RunEvent, { type: 'rows' }> | PackedRowsEvent;
}

/** The main thread's way to the client, through the relay thread. */
export class ClientConnection {
  readonly #delivered = new Int32Array(new SharedArrayBuffer(4));
  readonly #backlog = new Backlog();
  readonly #ring = new RowRing();
  readonly #relay = new Worker(new URL('relay.mjs', import.meta.url), {
    workerData: { delivered: this.#delivered, backlog: this.#backlog.memory, ring: this.#ring.memory },
  });
  #lastPostedRow: PackedRowsEvent | undefined;
  #hasEnded = false;

  onCommand(handle: (command: Command) => void): void {
    this.#relay.on('message', (message: unknown): void => handle(commandSchema.parse(message)));
  }

  /** Lets the event loop run dry, which is how a promise that never settles is noticed. */
  unref(): void {
    this.#relay.unref();
  }

  send(event: RunEvent): void {
    if (event.type === 'start') this.#backlog.width = event.start.labels.length;
    if (event.type === 'rows') for (const row of event.rows) this.#sendRow(row, event.stride);
    else if (event.type === 'evaluating') this.#deliver(event);
    else this.#post(event);
  }

  /** Blocks until everything is delivered, so the process may then exit. Only the first call counts. */
  end(event: RunEnd): void {
    if (this.#hasEnded) return;
    this.#deliver(event);
    this.#hasEnded = true;
  }

  /** Blocks until the event has left the process, or the relay is gone. */
  #deliver(event: RelayMessage['event']): void {
    this.#post(event);
    Atomics.wait(this.#delivered, 0, WAITING);
    Atomics.compareExchange(this.#delivered, 0, DELIVERED, WAITING);
  }

  /** The ring holds only numbers, so it takes the rows that are otherwise like the one last posted. */
  #sendRow(row: Row, stride: number): void {
    const rows = packRows([row]);
    const model = this.#lastPostedRow;
    const isAlike =
      model?.stride === stride &&
      model.rows.phases[0] === row.phase &&
      model.rows.numbers.length === rows.numbers.length;
    if (isAlike && this.#ring.write(rows.numbers)) {
      if (this.#ring.needsAnnouncing()) this.#post(undefined);
      return;
    }
    this.#lastPostedRow = { type: 'packed rows', rows, stride };
    this.#post(this.#lastPostedRow);
  }

  #post(event: RelayMessage['event']): void {
    this.#relay.postMessage({ ringEnd: this.#ring.end, event } satisfies RelayMessage);
    this.#backlog.add();
  }
}
