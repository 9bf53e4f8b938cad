import type { Ground, Strategy } from '../../core/algorithm.js';
import { Batch } from '../../core/batch.js';
import { Elites } from '../../core/elites.js';
import { serializable } from '../../core/snapshot.js';
import { power } from '../../math/power.js';

const IDLE_SWEEPS = 10;
const MOST_SWEEPS = 100;

/** Moves single coordinates of the best point, near and far: the way out of a local optimum that is nearly separable. */
export class RandomCoordinates implements Strategy {
  readonly phase = 'coordinates';
  readonly centre: Float64Array;
  readonly spread: Float64Array;
  done = false;
  private readonly ground: Ground;
  private readonly elites: Elites;
  private centreValue = NaN;
  /** All the moves that gained in the last sweep, made together. */
  private combined: Float64Array | undefined = undefined;
  private sweeps = 0;
  private lastGainAt = 0;

  constructor(ground: Ground) {
    this.ground = ground;
    this.centre = ground.best.point.slice();
    this.spread = new Float64Array(ground.box.size);
    this.elites = new Elites(new Batch(ground.box.size));
  }

  ask(trial: Batch): void {
    const { box, random, best, width } = this.ground;
    const { centre, combined } = this;
    const n = box.size;
    centre.set(best.point);
    this.centreValue = best.value;
    const moves = n * Math.ceil(Math.max(width, 4) / n);
    trial.reset(combined ? moves + 1 : moves);
    for (let i = 0; i < moves; i++) {
      const j = i % n;
      const near = centre[j] + 0.3 * power(10, -1.5 * random.uniform()) * random.normal();
      const position = random.uniform() < 0.5 ? box.draw(j, random, centre[j], 1) : box.clamp(j, near);
      trial.points.set(centre, i * n);
      trial.points[i * n + j] = position;
      this.spread[j] = Math.abs(position - centre[j]);
    }
    if (combined) trial.points.set(combined, moves * n);
  }

  tell(trial: Batch): Elites {
    const n = this.centre.length;
    const moves = this.combined ? trial.size - 1 : trial.size;
    const combined = this.centre.slice();
    let gains = 0;
    for (let i = 0; i < moves; i++) {
      if (!(trial.values[i] < this.centreValue)) continue;
      combined[i % n] = trial.points[i * n + (i % n)];
      gains++;
    }
    this.combined = gains > 1 ? combined : undefined;
    this.sweeps++;
    if (gains > 0) this.lastGainAt = this.sweeps;
    this.done = this.sweeps - this.lastGainAt >= IDLE_SWEEPS || this.sweeps >= MOST_SWEEPS;
    return this.elites.select(trial, trial.values, Math.ceil(trial.size / 2));
  }
}
serializable('RandomCoordinates', RandomCoordinates);
