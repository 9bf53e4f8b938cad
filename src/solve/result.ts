import type { Iteration } from '../engine/core/history.js';
import type { ConstraintValues, Outputs } from '../problem/evaluation.js';

export type { Iteration };

/** The settings in force, under the paper's names. Those that the method does not use are absent. */
export interface CEstrSettings {
  Method: string;
  Seed: number;
  Verbose: boolean;
  isConstrained: boolean;
  isVectorized: boolean;
  Nvars: number;
  Nsamp: number;
  EliteFactor: number;
  MaxIter: number;
  MaxFcount: number;
  MinFval: number;
  TolCon: number;
  MaxStall?: number;
  TolAbs?: number | number[];
  TolRel?: number;
  TolFun?: number;
  alpha?: number;
  beta?: number;
  q?: number;
  NonlconAlgorithm?: string;
  InitialPenalty?: number;
  PenaltyFactor?: number;
  Components?: number;
  SelectionPressure?: number;
  LevelTolerance?: number;
}

/** The history, a column for each field of an iteration: `xmean[t][j]`, `Fbest[t]`. */
export type CEstrHistory = { [Column in keyof Iteration]: Iteration[Column][] };

export interface CEstr extends CEstrSettings, CEstrHistory {
  /** Iterations made. */
  iter: number;
  /** Iterations since the best point last improved. */
  stall: number;
  /** Evaluations made. */
  Fcount: number;
  ConvergenceStatus: boolean;
}

export interface Result<X = unknown> {
  /** The best feasible point seen or, where there was none, the least violating one. */
  x: X;
  /** The objective at `x`, never a penalized figure. */
  value: number;
  /** Noisy problems only: `value` is then a mean of fresh evaluations, and this is its standard error. */
  standardError?: number;
  /** Method `'mixture'` only: every distinct feasible optimum found, best first. */
  optima?: { x: X; value: number; standardError?: number }[];
  feasible: boolean;
  /** The largest constraint violation at `x`. */
  violation: number;
  /** The constraints at `x`, shaped as the problem gave them. Absent where it has none of the kind. */
  inequalities?: ConstraintValues;
  equalities?: ConstraintValues;
  /** What the objective returned as `outputs` at `x`. */
  outputs?: Outputs;
  /** Whether the method's own test of convergence, or the target, was met at a feasible point. */
  converged: boolean;
  exitFlag: number;
  /** Why the run ended, in plain words. */
  message: string;
  evaluations: number;
  /** Evaluations that gave NaN or ±Infinity, or that threw and were skipped. */
  failedEvaluations: number;
  /** The number of the evaluation after which the value gained no more than a relative 1e-6; 0 for a known point. */
  foundAt: number;
  /** Only where the check of a run with no budget was cut short: pass it as an option, with `seed`, to repeat the run. */
  checkEvaluations?: number;
  iterations: number;
  /** Pass it as the `seed` option to repeat the run. */
  seed: number;
  CEstr: CEstr;
}
