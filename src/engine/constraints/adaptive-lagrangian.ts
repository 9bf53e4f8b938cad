import type { Batch } from '../core/batch.js';
import { spreadOf } from '../core/statistics.js';
import { power, square } from '../math/power.js';
import { serializable } from '../snapshot.js';
import { maxTerm } from './augmented-lagrangian.js';

const MULTIPLIER_DAMPING = 5; // As in Dufossé and Hansen (2021).
/** A penalty grows while its term is under this many n-ths of the merit's change. */
const TERM_SHARE = 10;
/** It also grows while its constraint changes by less than this share of itself. */
const LEAST_CHANGE = 0.2;
const LARGEST_GROWTH = 1e30; // Keeps the penalties finite.

/**
 * An augmented Lagrangian that sets a penalty for each constraint from the search itself, by the rules of
 * Dufossé and Hansen (2021). Scaling the objective or any constraint changes nothing.
 */
export class AdaptiveLagrangian {
  private readonly n: number;
  private multipliers = new Float64Array(0);
  private penalties = new Float64Array(0);
  private firstPenalties = new Float64Array(0);
  private lastConstraints = new Float64Array(0);
  private lastValue = NaN;

  constructor(n: number) {
    this.n = n;
  }

  /** Writes each point's merit to `keys`. */
  score(sample: Batch, keys: Float64Array): void {
    this.setMissingPenalties(sample);
    const { size, values, constraints, constraintCount: m, inequalityCount } = sample;
    for (let i = 0; i < size; i++) keys[i] = this.merit(values[i], constraints, i * m, inequalityCount);
  }

  /** Learns from point `index`, the mean of the sampling distribution. */
  adapt(sample: Batch, index: number): void {
    if (!sample.succeeded(index)) return;
    const { constraintCount: m, inequalityCount, constraints } = sample;
    const { multipliers, penalties, lastConstraints, n } = this;
    const meritChange = Math.abs(
      this.merit(sample.values[index], constraints, index * m, inequalityCount) -
        this.merit(this.lastValue, lastConstraints, 0, inequalityCount),
    );
    const rate = power(2, 1 / Math.sqrt(n));
    for (let k = 0; k < m; k++) {
      const c = constraints[index * m + k];
      const isActive = k >= inequalityCount || penalties[k] * c > -multipliers[k];
      multipliers[k] += (penalties[k] * c) / MULTIPLIER_DAMPING;
      if (k < inequalityCount) multipliers[k] = Math.max(0, multipliers[k]);
      if (isActive && !Number.isNaN(meritChange)) {
        const isStuck = Math.abs(c - lastConstraints[k]) < LEAST_CHANGE * Math.abs(lastConstraints[k]);
        const isWeak = isStuck || penalties[k] * c * c < (TERM_SHARE * meritChange) / n;
        // A sample that has settled wholly on the wrong side would collapse there before slow growth could help.
        const growth =
          isStuck && isMissedByAll(sample, k) ? square(rate) : isWeak ? power(rate, 0.25) : 1 / rate;
        penalties[k] = Math.min(penalties[k] * growth, LARGEST_GROWTH * this.firstPenalties[k]);
      }
      lastConstraints[k] = c;
    }
    this.lastValue = sample.values[index];
  }

  private merit(value: number, constraints: Float64Array, from: number, inequalityCount: number): number {
    let merit = value;
    for (let k = 0; k < this.penalties.length; k++) {
      const c = constraints[from + k];
      const penalty = this.penalties[k];
      if (penalty === 0) continue;
      merit +=
        k < inequalityCount
          ? maxTerm(c, this.multipliers[k], penalty)
          : c * (this.multipliers[k] + 0.5 * penalty * c);
    }
    return merit;
  }

  /** A first penalty makes its constraint weigh about as much as the objective over the sample. */
  private setMissingPenalties(sample: Batch): void {
    const m = sample.constraintCount;
    if (this.penalties.length !== m) {
      this.multipliers = new Float64Array(m);
      this.penalties = new Float64Array(m);
      this.firstPenalties = new Float64Array(m);
      this.lastConstraints = new Float64Array(m);
    }
    for (let k = 0; k < m; k++) {
      if (this.penalties[k] > 0) continue;
      const valueScale = spreadOf(sample, sample.values) || 1;
      const penalty = (5 * valueScale) / square(spreadOf(sample, sample.constraints, k, m));
      if (Number.isFinite(penalty)) this.penalties[k] = this.firstPenalties[k] = penalty;
    }
  }
}
serializable('AdaptiveLagrangian', AdaptiveLagrangian);

/** Whether every point violates constraint k on the same side. */
function isMissedByAll({ size, constraints, constraintCount, inequalityCount }: Batch, k: number): boolean {
  const side = k < inequalityCount ? 1 : Math.sign(constraints[k]);
  for (let i = 0; i < size; i++) if (!(side * constraints[i * constraintCount + k] > 0)) return false;
  return true;
}
