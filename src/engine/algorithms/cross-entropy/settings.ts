export const constraintMethods = ['AugLagLog', 'AugLagMax', 'proportional', 'constant', 'rejection'] as const;
export type ConstraintMethod = (typeof constraintMethods)[number];

export interface ClassicSettings {
  sampleSize: number;
  eliteFraction: number;
  alpha: number;
  beta: number;
  /** Infinity gives fixed smoothing: eq. 35 then reads βₜ = β. */
  q: number;
  maxStall: number;
  valueTolerance: number;
  /** Whether the weighted-RMS test of eq. 36 may end the run. */
  stopsOnSpreadChange: boolean;
  sigmaTolerance: number;
  /** What an injection adds to each σ; 0 for none. */
  injection: number;
  constraintMethod: ConstraintMethod;
  constraintTolerance: number;
  initialPenalty: number;
  penaltyFactor: number;
}
