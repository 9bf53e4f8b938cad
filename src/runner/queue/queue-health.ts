import type { Redis } from 'ioredis';
import type { QueueAddress } from './address.js';
import { describeError, isLostConnection, remedyFor } from './server-errors.js';

export interface HealthWatch {
  address: QueueAddress;
  /** A server may refuse some commands and obey others, so a refusal is over only after this long without one. */
  quietMs: number;
  /** Called once for each new reason to wait, and with nothing once the server works again. */
  onChange(reason: string | undefined): void;
}

/** Turns the many errors of a server that is away, or that refuses commands, into one message for each cause. */
export class QueueHealth {
  /** Why the server cannot be used at present. */
  reason: string | undefined;
  readonly #watch: HealthWatch;
  readonly #curesGiven = new Set<string>();
  #isAway = false;
  #refusedAt = -Infinity;

  constructor(redis: Redis, watch: HealthWatch) {
    this.#watch = watch;
    redis
      .on('close', (): void => this.#noteAway())
      .on('error', (error: Error): void => this.noteError(error));
  }

  noteError(error: unknown): void {
    if (isLostConnection(error)) return;
    this.#refusedAt = performance.now();
    const cure = remedyFor(error);
    if (this.#curesGiven.has(cure)) return;
    this.#curesGiven.add(cure);
    const { address } = this.#watch;
    this.#change(`Waiting for the queue at ${address.label}, which says: ${describeError(error, address)}`);
  }

  noteSuccess(): void {
    this.#isAway = false;
    if (!this.reason || performance.now() - this.#refusedAt < this.#watch.quietMs) return;
    this.#curesGiven.clear();
    this.#change(undefined);
  }

  #noteAway(): void {
    if (this.#isAway) return;
    this.#isAway = true;
    this.#refusedAt = -Infinity;
    this.#curesGiven.clear();
    this.#change(`Waiting for the queue at ${this.#watch.address.label} to come back.`);
  }

  #change(reason: string | undefined): void {
    this.reason = reason;
    this.#watch.onChange(reason);
  }
}
