import type { Random } from '../engine/random/random.js';
import type { Context } from '../problem/problem.js';

/** An evaluation's context. Most objectives never use it, so its generator is made on demand. */
export class EvaluationContext implements Context {
  readonly signal: AbortSignal;
  readonly #family: Random;
  readonly #serial: number;
  #generator: Random | undefined;

  constructor(family: Random, serial: number, signal: AbortSignal) {
    this.signal = signal;
    this.#family = family;
    this.#serial = serial;
  }

  get random(): () => number {
    const generator = this.#ownGenerator();
    return () => generator.uniform();
  }

  get normal(): () => number {
    const generator = this.#ownGenerator();
    return () => generator.normal();
  }

  #ownGenerator(): Random {
    this.#generator ??= this.#family.derive(this.#serial);
    return this.#generator;
  }
}
