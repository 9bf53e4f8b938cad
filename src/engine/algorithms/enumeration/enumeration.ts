import type { Batch } from '../../core/batch.js';
import { Elites } from '../../core/elites.js';
import { serializable } from '../../core/snapshot.js';
import type { Ground, Stage } from '../annealing/context.js';
import type { Odometer } from './odometer.js';

const LEAST_BATCH = 64;

/** Asks for the rest of a small space, in order. */
export class Enumeration implements Stage {
  readonly phase = 'enumeration';
  readonly done = false;
  private readonly ground: Ground;
  private readonly enumeration: Odometer;

  constructor(ground: Ground, enumeration: Odometer) {
    this.ground = ground;
    this.enumeration = enumeration;
  }

  ask(trial: Batch): void {
    const { ground, enumeration } = this;
    trial.reset(0);
    while (!enumeration.isOver && trial.size < Math.max(LEAST_BATCH, ground.width)) {
      trial.append(enumeration.cursor, 0);
      enumeration.step();
      enumeration.skipKnown(ground.memory);
    }
  }

  tell(trial: Batch): Elites {
    return new Elites(trial).select(trial, trial.values, Math.ceil(trial.size / 10));
  }
}
serializable('Enumeration', Enumeration);
