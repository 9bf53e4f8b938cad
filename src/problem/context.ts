/** What each call of a problem's functions gets beside its point. */
export interface Context {
  /** Uniform on (0, 1). The run's seed and the evaluation's number fix the sequence. */
  readonly random: () => number;
  /** Standard normal, from the same sequence. */
  readonly normal: () => number;
  /** Aborted when the run no longer needs the answer. */
  readonly signal: AbortSignal;
}
