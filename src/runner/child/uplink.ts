import { Worker } from 'node:worker_threads';
import { type Command, commandSchema, type RunEnd, type RunEvent } from '../../protocol/index.js';
import { Backlog } from './backlog.js';

/** The main thread's way to the client, through the relay thread. */
export class Uplink {
  readonly #delivered = new Int32Array(new SharedArrayBuffer(4));
  readonly #backlog = new Backlog();
  readonly #relay = new Worker(new URL('relay.mjs', import.meta.url), {
    workerData: { delivered: this.#delivered, backlog: this.#backlog.memory },
  });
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
    this.#relay.postMessage(event);
    this.#backlog.add();
  }

  /** Blocks until everything is delivered, so the process may then exit. Only the first call counts. */
  end(event: RunEnd): void {
    if (this.#hasEnded) return;
    this.send(event);
    this.#hasEnded = true;
    Atomics.wait(this.#delivered, 0, 0);
  }
}
