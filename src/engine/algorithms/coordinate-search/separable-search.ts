import { type Ground, type Strategy, VALUE_RESOLUTION } from '../../core/algorithm.js';
import { Batch } from '../../core/batch.js';
import { Elites } from '../../core/elites.js';
import { serializable } from '../../core/snapshot.js';
import { StepSearch } from './step.js';

/** How far the effects of single moves may be from adding up, as a share of their size. */
const ADDITIVITY = 1e-6;
const MOST_SWEEPS = 400;
const SMOOTH_PATIENCE = 8;
const RUGGED_PATIENCE = 80;

/**
 * Searches each coordinate globally by itself, for as long as the objective acts as a sum of one term a coordinate.
 * One that does not is found out in n + 1 evaluations.
 */
export class SeparableSearch implements Strategy {
  readonly phase = 'coordinates';
  readonly centre: Float64Array;
  readonly spread: Float64Array;
  done = false;
  private readonly ground: Ground;
  private readonly profiles: StepSearch[];
  private readonly elites: Elites;
  /** The objective at `centre`, as the sum of its terms predicts it, and the size of those terms. */
  private expected: number;
  private scale = 0;
  private hasMoved = false;
  private sweeps = 0;
  private lastGainAt = 0;

  constructor(ground: Ground) {
    const { box, best } = ground;
    this.ground = ground;
    this.centre = best.point.slice();
    this.spread = new Float64Array(box.size);
    this.expected = best.value;
    this.profiles = Array.from(
      this.centre,
      (x, j) => new StepSearch(x, box.clamp(j, x - 1), box.clamp(j, x + 1)),
    );
    this.elites = new Elites(new Batch(box.size));
  }

  get isDrawn(): boolean {
    return this.sweeps === 0;
  }

  /** A move of each coordinate, then one more point: the centre if it is new or, at first, all moves together. */
  ask(trial: Batch): void {
    const { box, random } = this.ground;
    const { centre } = this;
    const n = box.size;
    const isFirst = this.sweeps === 0;
    trial.reset(isFirst || this.hasMoved ? n + 1 : n);
    for (let i = 0; i < trial.size; i++) trial.points.set(centre, i * n);
    const negligible = 16 * VALUE_RESOLUTION * Math.abs(this.expected) + Number.MIN_VALUE;
    for (let j = 0; j < n; j++) {
      const position = isFirst ? box.draw(j, random, centre[j], 1) : this.profiles[j].next(negligible);
      trial.points[j * n + j] = position;
      if (isFirst) trial.points[n * n + j] = position;
      this.spread[j] = Math.abs(position - centre[j]);
    }
  }

  tell(trial: Batch): Elites {
    const n = this.centre.length;
    this.done = trial.countSucceeded() < trial.size || !this.addsUp(trial);
    if (!this.done) {
      this.takeGains(trial, this.hasMoved ? trial.values[n] : this.expected);
      const idle = ++this.sweeps - this.lastGainAt;
      const patience =
        idle >= SMOOTH_PATIENCE && this.profiles.some((profile) => profile.isRugged)
          ? RUGGED_PATIENCE
          : SMOOTH_PATIENCE;
      this.done = !this.hasMoved && (idle >= patience || this.sweeps >= MOST_SWEEPS);
    }
    return this.elites.select(trial, trial.values, Math.ceil(trial.size / 2));
  }

  private addsUp(trial: Batch): boolean {
    const n = this.centre.length;
    if (trial.size === n) return true;
    let predicted = this.expected;
    if (this.sweeps === 0) {
      for (let j = 0; j < n; j++) {
        predicted += trial.values[j] - this.expected;
        this.scale += Math.abs(trial.values[j] - this.expected);
      }
    }
    const allowed = ADDITIVITY * this.scale + 4 * n * VALUE_RESOLUTION * Math.abs(predicted);
    return this.scale > 0 && Math.abs(trial.values[n] - predicted) <= allowed;
  }

  private takeGains(trial: Batch, base: number): void {
    const n = this.centre.length;
    let gain = 0;
    for (const [j, profile] of this.profiles.entries()) {
      gain += profile.add(trial.points[j * n + j], trial.values[j] - base);
      if (Math.abs(profile.bestPosition - this.centre[j]) > 1e-8) this.lastGainAt = this.sweeps;
      this.centre[j] = profile.bestPosition;
    }
    this.expected = base - gain;
    this.hasMoved = gain > 0;
  }
}
serializable('SeparableSearch', SeparableSearch);
