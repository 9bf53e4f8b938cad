import type { Ground, Strategy } from '../core/algorithm.js';
import { Batch } from '../core/batch.js';
import { Elites } from '../core/elites.js';
import { serializable } from '../core/snapshot.js';
import { power } from '../math/power.js';

/** Evaluates the start point and, where that fails, samples ever more widely until some point succeeds. */
export class Opening implements Strategy {
  readonly phase = 'start';
  readonly centre: Float64Array;
  readonly spread: Float64Array;
  done = false;
  private readonly ground: Ground;
  private readonly elites: Elites;
  private rounds = 0;

  constructor(ground: Ground) {
    this.ground = ground;
    this.centre = ground.box.start;
    this.spread = ground.box.spreads(1 / Math.sqrt(12));
    this.elites = new Elites(new Batch(ground.box.size));
  }

  ask(trial: Batch): void {
    const { box, random, width } = this.ground;
    trial.reset(Math.max(width, this.rounds === 0 ? 1 : 10));
    for (let i = 0; i < trial.size; i++) {
      const reach = power(10, random.uniform() * Math.min(6, this.rounds / 10));
      // Every other point stays near the start, at any scale: wide bounds may hold a small valid region.
      const pull = i % 2 === 0 ? 1 : power(10, -4 * random.uniform());
      for (let j = 0; j < box.size; j++) {
        const drawn = box.draw(j, random, box.start[j], reach);
        trial.points[i * box.size + j] = box.start[j] + pull * (drawn - box.start[j]);
      }
    }
    if (this.rounds++ === 0) trial.points.set(box.start);
  }

  tell(trial: Batch): Elites | undefined {
    this.done = this.ground.best.exists;
    return this.done ? this.elites.select(trial, trial.values, Math.ceil(trial.size / 2)) : undefined;
  }
}
serializable('Opening', Opening);
