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
}

/** One iteration. Values keep the user's sign, and are NaN where no evaluation has succeeded. */
export interface Iteration {
  /** Counted from 1. */
  iteration: number;
  /** Evaluations so far. */
  evaluations: number;
  /** What the method was doing, such as 'sampling', 'restart 2' or 'local'. */
  phase: string;
  /** The mean of the sampling distribution, a number for each coordinate. */
  xmean: number[];
  /** The median of the elites. */
  xmedian: number[];
  /** The best point so far: feasible or, while there is none, the least violating. */
  xbest: number[];
  /** The standard deviation of the sampling distribution. */
  sigma: number[];
  /** The objective's mean over the elites. */
  Fmean: number;
  /** The objective's median over the elites. */
  Fmedian: number;
  /** The objective at `xbest`. */
  Fbest: number;
  /** The level: the objective at the worst elite. */
  gamma: number;
  /** The weighted RMS change of `sigma`. */
  ErrorS: number;
  /** The largest constraint violation at `xbest`. */
  ErrorC: number;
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
  feasible: boolean;
  /** The largest constraint violation at `x`. */
  violation: number;
  /** Whether the method's own test of convergence, or the target, was met at a feasible point. */
  converged: boolean;
  exitFlag: number;
  /** Why the run ended, in plain words. */
  message: string;
  evaluations: number;
  /** Evaluations that gave NaN or ±Infinity, or that threw and were skipped. */
  failedEvaluations: number;
  iterations: number;
  /** Pass it as the `seed` option to repeat the run. */
  seed: number;
  CEstr: CEstr;
}
