// Interleaved searches along the axes, after P. Baudiš and P. Pošík, "Global line search algorithm hybridized with
// quadratic interpolation and its extension to separable functions", GECCO (2015).

import type { Batch } from '../../core/batch.js';
import { BoxAlgorithm, type BoxContext } from '../../core/box-algorithm.js';
import { betterHalf, type Elites } from '../../core/elites.js';
import { printedResolution } from '../../math/decimals.js';
import { serializable } from '../../snapshot.js';
import { effortEnding } from '../../stopping/effort.js';
import { VALUE_RESOLUTION } from '../../stopping/endings.js';
import { StepSearch } from './step.js';

/** How far the effects of single moves may be from adding up, as a share of their size. By judgement. */
const ADDITIVITY = 1e-6;
/** Printed values may be further off, but beyond this share the test would show nothing. By judgement. */
const MOST_ROUNDING = 1e-2;
/** Tuned on BBOB. */
const SWEEPS = { most: 400, smoothPatience: 8, ruggedPatience: 80 };

/**
 * Searches each coordinate globally by itself, for as long as the objective acts as a sum of one term a coordinate.
 * One that does not is found out in n + 1 evaluations.
 */
export class SeparableSearch extends BoxAlgorithm {
  readonly phase = 'coordinates';
  private readonly profiles: StepSearch[];
  /** The objective at `centre`, as the sum of its terms predicts it, and the size of those terms. */
  private expected: number;
  private scale = 0;
  /** Where the objective is printed with few digits: the last place in the latest sweep, and the coarsest so far. */
  private lastResolution = 0;
  private resolution = 0;
  private hasMoved = false;
  private sweeps = 0;
  private lastGainAt = 0;

  constructor(context: BoxContext) {
    const { box, best } = context;
    super(context, best.point.slice());
    this.expected = best.value;
    this.profiles = Array.from(
      this.centre,
      (x, j) => new StepSearch(x, box.clamp(j, x - 1), box.clamp(j, x + 1)),
    );
  }

  /** A move of each coordinate, then one more point: the centre if it is new or, at first, all moves together. */
  ask(trial: Batch): void {
    const { box, random } = this.context;
    const { centre } = this;
    const n = box.size;
    const isFirst = this.sweeps === 0;
    this.isDrawn = isFirst;
    trial.reset(isFirst || this.hasMoved ? n + 1 : n);
    for (let i = 0; i < trial.size; i++) trial.points.set(centre, i * n);
    const negligible =
      2 * this.lastResolution + 16 * VALUE_RESOLUTION * Math.abs(this.expected) + Number.MIN_VALUE;
    for (let j = 0; j < n; j++) {
      const position = isFirst ? box.draw(j, random, centre[j], 1) : this.profiles[j].next(negligible);
      trial.points[j * n + j] = position;
      if (isFirst) trial.points[n * n + j] = position;
      this.spread[j] = Math.abs(position - centre[j]);
    }
  }

  tell(trial: Batch): Elites {
    const n = this.centre.length;
    if (trial.countSucceeded() < trial.size || !this.addsUp(trial)) this.reason = 'stuck';
    else {
      this.takeGains(trial, this.hasMoved ? trial.values[n] : this.expected);
      const { lastGainAt, profiles } = this;
      const used = ++this.sweeps;
      const isRugged = used - lastGainAt >= SWEEPS.smoothPatience && profiles.some((one) => one.isRugged);
      const patience = isRugged ? SWEEPS.ruggedPatience : SWEEPS.smoothPatience;
      if (!this.hasMoved) this.reason = effortEnding({ used, allowed: SWEEPS.most, lastGainAt, patience });
    }
    return betterHalf(trial);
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
    this.lastResolution = printedResolution(trial.values.subarray(0, trial.size));
    this.resolution = Math.max(this.resolution, this.lastResolution);
    const allowed =
      ADDITIVITY * this.scale +
      Math.min(n * this.resolution, MOST_ROUNDING * this.scale) +
      4 * n * VALUE_RESOLUTION * Math.abs(predicted);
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
