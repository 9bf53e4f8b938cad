import type { Batch } from '../core/batch.js';
import { spreadOf } from '../core/statistics.js';
import { clamp } from '../math/vector.js';
import { serializable } from '../snapshot.js';

const PRICE_PACE = 0.02; // Tuned on generated instances.
/** The share of its time that a walk should spend at feasible points. Tuned on generated instances. */
const FEASIBLE_SHARE = 0.4;
const EMPHASIS = { rise: 0.3, fall: 0.15 }; // Tuned on generated instances.
const WIDEST_FACTOR = 1e12; // Keeps the prices finite.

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
      this.valueSpread = spreadOf(sample, sample.values) || 1;
      this.spreads = new Float64Array(m).map((_, k) => spreadOf(sample, sample.constraints, k, m) || 1);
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
    const pace = PRICE_PACE * weight;
    let isFeasible = true;
    for (let k = 0; k < m; k++) {
      const isViolated = this.excess(batch.constraints[index * m + k], k) > 0;
      const change = isViolated ? EMPHASIS.rise : -EMPHASIS.fall;
      emphasis[k] = clamp(emphasis[k] * (1 + change * pace), 1, WIDEST_FACTOR);
      isFeasible &&= !isViolated;
    }
    const growth = Math.exp(pace * (FEASIBLE_SHARE - Number(isFeasible)));
    this.level = clamp(this.level * growth, 1 / WIDEST_FACTOR, WIDEST_FACTOR);
    for (let k = 0; k < m; k++) prices[k] = (this.level * emphasis[k] * this.valueSpread) / this.spreads[k];
  }

  private excess(constraint: number, k: number): number {
    const excess =
      k < this.inequalityCount ? constraint : Math.abs(constraint) - this.slack * this.spreads[k];
    return excess > this.tolerance ? excess : 0;
  }
}
serializable('AdaptivePenalties', AdaptivePenalties);
