import { Random } from '../engine/random/random.js';
import type { Context } from '../problem/context.js';

/** The family from which each evaluation's generator is derived, wherever it is made. */
export function evaluationGenerators(seed: number): Random {
  return Random.fromSeed(seed, 'evaluations');
}

/** An evaluation's context. Most objectives never use it, so its generator is made on demand. */
export class EvaluationContext implements Context {
  // Declared, not defined: field initializers would run for every evaluation.
  declare readonly signal: AbortSignal;
  declare private readonly family: Random;
  declare private readonly serial: number;
  declare private generator: Random | undefined;

  constructor(family: Random, serial: number, signal: AbortSignal) {
    this.signal = signal;
    this.family = family;
    this.serial = serial;
  }

  get random(): () => number {
    const generator = this.ownGenerator();
    return () => generator.uniform();
  }

  get normal(): () => number {
    const generator = this.ownGenerator();
    return () => generator.normal();
  }

  private ownGenerator(): Random {
    this.generator ??= this.family.derive(this.serial);
    return this.generator;
  }
}
