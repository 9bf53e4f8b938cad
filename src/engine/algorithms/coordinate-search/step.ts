import { square } from '../../math/power.js';
import { serializable } from '../../snapshot.js';

const NARROWEST = 1e-10; // A shorter move, as a share of the range, is lost in rounding.
/** Every so many choices are global, however well the parabolas do. Tuned on BBOB. */
const GLOBAL_EVERY = 4;
const LOPSIDED = 10; // The ratio of a bracket's sides. Tuned on BBOB.
/** A gap is judged by how easily it could beat the best by this share of the median height. Tuned on BBOB. */
const HOPED_GAIN = 0.03;

/**
 * What is known of the objective along one coordinate, and where to look next: at the bottom of a promising dip,
 * or else in the gap that needs the least curvature to hide a new best (STEP: Langerman, Seront and Bersini, 1994).
 */
export class StepSearch {
  bestPosition: number;
  private readonly lower: number;
  private readonly upper: number;
  /** Sorted by position. Heights are above the best one. */
  private readonly positions: number[];
  private readonly heights: number[] = [0];

  constructor(position: number, lower: number, upper: number) {
    this.bestPosition = position;
    this.positions = [position];
    this.lower = lower;
    this.upper = upper;
  }

  /** Whether more than one dip has been seen. */
  get isRugged(): boolean {
    const { heights, positions } = this;
    const isPeak = (i: number): boolean =>
      heights[i] > heights[i - 1] &&
      heights[i] > heights[i + 1] &&
      positions[i + 1] - positions[i - 1] > 1e-4;
    return heights.some((_, i) => isPeak(i));
  }

  /** `height` is relative to the best position so far. Returns the gain. */
  add(position: number, height: number): number {
    const { positions, heights } = this;
    const after = positions.findIndex((known) => known >= position);
    if (positions[after] === position) return 0;
    const place = after < 0 ? positions.length : after;
    positions.splice(place, 0, position);
    heights.splice(place, 0, height);
    if (!(height < 0)) return 0;
    this.bestPosition = position;
    for (let i = 0; i < heights.length; i++) heights[i] -= height;
    return -height;
  }

  /** A gain below `negligible` is not worth a look. */
  next(negligible: number): number {
    const { positions } = this;
    if (positions[0] > this.lower) return this.lower;
    if (positions[positions.length - 1] < this.upper) return this.upper;
    return (
      (positions.length % GLOBAL_EVERY === 0 ? undefined : this.deepestDip(negligible)) ??
      this.easiestGap(negligible)
    );
  }

  private deepestDip(negligible: number): number | undefined {
    const { positions: x, heights: y } = this;
    let deepest = -negligible;
    let choice: number | undefined;
    for (let i = 1; i + 1 < x.length; i++) {
      if (y[i] > y[i - 1] || y[i] > y[i + 1]) continue;
      const left = (y[i] - y[i - 1]) / (x[i] - x[i - 1]);
      const bend = ((y[i + 1] - y[i]) / (x[i + 1] - x[i]) - left) / (x[i + 1] - x[i - 1]);
      const bottom = (x[i - 1] + x[i]) / 2 - left / (2 * bend);
      const depth = y[i] - bend * square(bottom - x[i]);
      if (!(depth < deepest) || Math.abs(bottom - x[i]) < NARROWEST) continue;
      deepest = depth;
      // A lopsided bracket makes the parabola creep: cut its long side instead.
      const [before, after] = [x[i] - x[i - 1], x[i + 1] - x[i]];
      if (after > LOPSIDED * before && Math.abs(bottom - x[i]) < before) choice = x[i] + 2 * before;
      else if (before > LOPSIDED * after && Math.abs(bottom - x[i]) < after) choice = x[i] - 2 * after;
      else choice = bottom;
    }
    return choice;
  }

  private easiestGap(negligible: number): number {
    const { positions: x, heights: y } = this;
    const sorted = y.toSorted((a, b) => a - b);
    const margin = negligible + HOPED_GAIN * sorted[sorted.length >> 1];
    let easiest = Infinity;
    let choice = this.bestPosition;
    for (let i = 1; i < x.length; i++) {
      const left = Math.sqrt(y[i - 1] + margin);
      const right = Math.sqrt(y[i] + margin);
      const difficulty = (left + right) / (x[i] - x[i - 1]);
      if (!(difficulty < easiest)) continue;
      easiest = difficulty;
      choice = x[i - 1] + (x[i] - x[i - 1]) * (0.25 + (0.5 * left) / (left + right));
    }
    return choice;
  }
}
serializable('StepSearch', StepSearch);
