import type { Batch } from '../core/batch.js';
import { serializable } from '../core/snapshot.js';
import { clamp } from '../math/vector.js';

const PACE = 0.02;
/** The share of its time that a walk should spend at feasible points. */
const FEASIBLE_SHARE = 0.4;
const EMPHASIS_RISE = 0.3;
const EMPHASIS_FALL = 0.15;
const WIDEST_FACTOR = 1e12;

/**
 * Prices for violating each constraint. They rise while a walk is infeasible and fall while it is feasible, so
 * it keeps crossing the boundary, where optima lie. Scaling the objective or a constraint changes nothing.
 */
export class AdaptivePenalties {
  /** Equalities count as met within this share of their spread: a random step never meets a real one exactly. */
  slack = 0;
  private readonly tolerance: number;
  private spreads = new Float64Array(0);
  /** How much more than the others each constraint weighs, for being violated more often. */
  private emphasis = new Float64Array(0);
  private prices = new Float64Array(0);
  private inequalityCount = 0;
  private valueSpread = 1;
  private level = 1;

  constructor(tolerance: number) {
    this.tolerance = tolerance;
  }

  /** Takes the scales from the first sample with a success, and returns to the first prices. */
  restart(sample: Batch): void {
    const m = sample.constraintCount;
    if (this.spreads.length !== m) {
      this.inequalityCount = sample.inequalityCount;
      this.valueSpread = spreadOf(sample, sample.values, 0, 1);
      this.spreads = Float64Array.from({ length: m }, (_, k) => spreadOf(sample, sample.constraints, k, m));
    }
    this.level = 1;
    this.emphasis = new Float64Array(m).fill(1);
    this.prices = this.spreads.map((spread) => this.valueSpread / spread);
  }

  /** The value plus the price of the violations; Infinity for a failed point. */
  merit(batch: Batch, index: number): number {
    if (!batch.succeeded(index)) return Infinity;
    const { prices } = this;
    let merit = batch.values[index];
    for (let k = 0; k < prices.length; k++)
      merit += prices[k] * this.excess(batch.constraints[index * prices.length + k], k);
    return Math.min(merit, Number.MAX_VALUE);
  }

  /** Learns from a point at which the search stands. `weight` is how many steps it stands for. */
  adapt(batch: Batch, index: number, weight: number): void {
    const { prices, emphasis } = this;
    const m = prices.length;
    if (m === 0 || !batch.succeeded(index)) return;
    const pace = PACE * weight;
    let isFeasible = true;
    for (let k = 0; k < m; k++) {
      const isViolated = this.excess(batch.constraints[index * m + k], k) > 0;
      emphasis[k] = clamp(
        emphasis[k] * (isViolated ? 1 + EMPHASIS_RISE * pace : 1 - EMPHASIS_FALL * pace),
        1,
        WIDEST_FACTOR,
      );
      isFeasible &&= !isViolated;
    }
    this.level = clamp(
      this.level * Math.exp(pace * (FEASIBLE_SHARE - Number(isFeasible))),
      1 / WIDEST_FACTOR,
      WIDEST_FACTOR,
    );
    for (let k = 0; k < m; k++) prices[k] = (this.level * emphasis[k] * this.valueSpread) / this.spreads[k];
  }

  private excess(constraint: number, k: number): number {
    const excess =
      k < this.inequalityCount ? constraint : Math.abs(constraint) - this.slack * this.spreads[k];
    return excess > this.tolerance ? excess : 0;
  }
}
serializable('AdaptivePenalties', AdaptivePenalties);

/** The interquartile range of a column over the successes or, failing that, its range, its size or 1. */
function spreadOf(sample: Batch, numbers: Float64Array, first: number, stride: number): number {
  const column: number[] = [];
  for (let i = 0; i < sample.size; i++) if (sample.succeeded(i)) column.push(numbers[first + i * stride]);
  const sorted = Float64Array.from(column).sort();
  const last = sorted.length - 1;
  const quarter = last >> 2;
  return sorted[last - quarter] - sorted[quarter] || sorted[last] - sorted[0] || Math.abs(sorted[0]) || 1;
}
