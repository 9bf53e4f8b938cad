/** How long a method may expect to search. */
export interface Horizon {
  /** Evaluations allowed, or Infinity. */
  budget: number;
  /** True where neither evaluations nor time are limited, so that the search has to stop by itself. */
  isOpenEnded: boolean;
  /** Multiplies the evaluations without a gain after which it does. */
  patience: number;
}
