import type { ClassicTolerances } from '../../stopping/convergence.js';

export const constraintMethods = ['AugLagLog', 'AugLagMax', 'proportional', 'constant', 'rejection'] as const;
export type ConstraintMethod = (typeof constraintMethods)[number];

export interface ClassicSettings extends ClassicTolerances {
  sampleSize: number;
  eliteFraction: number;
  alpha: number;
  beta: number;
  /** Infinity gives fixed smoothing: eq. 35 then reads βₜ = β. */
  q: number;
  /** What an injection adds to each σ; 0 for none. */
  injection: number;
  constraintMethod: ConstraintMethod;
  constraintTolerance: number;
  initialPenalty: number;
  penaltyFactor: number;
}
