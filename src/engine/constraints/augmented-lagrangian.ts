import type { Batch } from '../core/batch.js';
import type { Elites } from '../core/elites.js';
import { serializable } from '../snapshot.js';
import type { Merit } from './ranker.js';

export interface LagrangianSettings {
  form: 'AugLagLog' | 'AugLagMax';
  initialPenalty: number;
  penaltyFactor: number;
  tolerance: number;
}

/** The defaults of the CEopt paper, with the form that has no pole. */
export const USUAL_LAGRANGIAN = { form: 'AugLagMax', initialPenalty: 10, penaltyFactor: 10 } as const;
/** With a zero multiplier the logarithmic term has no force. */
const SMALLEST_LOG_MULTIPLIER = 1e-12;
const LARGEST_PENALTY = 1e20; // Keeps the merits finite.
/** The multipliers get this many iterations to cut the violation before the penalty grows. By judgement. */
const PATIENCE = 5;
const EXPECTED_CUT = 0.25; // The usual test of the method of multipliers.

/** The augmented Lagrangian of the CEopt paper, eq. 5 to 7. */
export class AugmentedLagrangian implements Merit {
  private readonly settings: LagrangianSettings;
  private penalty: number;
  private multipliers = new Float64Array(0);
  private violationToBeat = Infinity;
  private waited = 0;

  constructor(settings: LagrangianSettings) {
    this.settings = settings;
    this.penalty = settings.initialPenalty;
  }

  score(sample: Batch, keys: Float64Array): void {
    const { constraintCount: m, inequalityCount, constraints } = sample;
    const isLog = this.settings.form === 'AugLagLog';
    if (this.multipliers.length !== m)
      this.multipliers = new Float64Array(m).fill(Number(isLog), 0, inequalityCount);
    for (let i = 0; i < sample.size; i++) {
      let merit = sample.values[i];
      for (let k = 0; k < m; k++) {
        const c = constraints[i * m + k];
        const multiplier = this.multipliers[k];
        if (k >= inequalityCount) merit += c * (multiplier + 0.5 * this.penalty * c);
        else merit += (isLog ? logTerm : maxTerm)(c, multiplier, this.penalty);
      }
      keys[i] = merit;
    }
  }

  adapt(elites: Elites): void {
    const { constraintCount: m, inequalityCount, constraints, violations } = elites.sample;
    const floor = this.settings.form === 'AugLagLog' ? SMALLEST_LOG_MULTIPLIER : 0;
    const leader = elites.order[0];
    for (let k = 0; k < m; k++) {
      const updated = this.multipliers[k] + this.penalty * constraints[leader * m + k]; // eq. 7
      this.multipliers[k] = k < inequalityCount ? Math.max(floor, updated) : updated;
    }
    const violation = violations[leader];
    if (!this.isOneSided(elites) || violation < EXPECTED_CUT * this.violationToBeat) {
      this.violationToBeat = violation;
      this.waited = 0;
    } else if (++this.waited >= PATIENCE) {
      this.penalty = Math.min(LARGEST_PENALTY, this.penalty * this.settings.penaltyFactor);
      this.violationToBeat = violation;
      this.waited = 0;
    }
  }

  /** Whether all elites miss some constraint on the same side. Scatter around it is no reason for more force. */
  private isOneSided({ sample, order, count }: Elites): boolean {
    const { constraintCount: m, inequalityCount, constraints } = sample;
    const { tolerance } = this.settings;
    for (let k = 0; k < m; k++) {
      let above = 0;
      let below = 0;
      for (let rank = 0; rank < count; rank++) {
        const c = constraints[order[rank] * m + k];
        if (c > tolerance) above++;
        else if (c < -tolerance && k >= inequalityCount) below++;
      }
      if (above === count || below === count) return true;
    }
    return false;
  }
}
serializable('AugmentedLagrangian', AugmentedLagrangian);

/** (max(0, λ + νg)² − λ²) / 2ν. */
export function maxTerm(g: number, multiplier: number, penalty: number): number {
  const active = Math.max(g, -multiplier / penalty);
  return active * (multiplier + 0.5 * penalty * active);
}

/** −λs·ln(1 − g/s), eq. 5 less a constant. It has a pole at g = s, so a parabola continues it from s/2. */
export function logTerm(g: number, multiplier: number, penalty: number): number {
  const shift = multiplier / penalty; // eq. 6
  if (g <= shift / 2) return -multiplier * shift * Math.log1p(-g / shift);
  const beyond = g - shift / 2;
  return multiplier * shift * Math.LN2 + 2 * beyond * (multiplier + penalty * beyond);
}
