/** Evaluates the points of a run's batch and records the results in the run. */
export interface Evaluator {
  /**
   * Works on the batch, for about `most` evaluations where it can choose. It returns a promise only where it
   * has to wait, and is called again while results are pending.
   */
  advance(most: number): Promise<void> | undefined;
}
