/** Every way in which a run ends. Flags 1 to 6 are the paper's. */
export const endings = {
  maxIterations: { flag: 1, converged: false, text: 'Stopped at the iteration limit.' },
  stalled: { flag: 2, converged: false, text: 'Stalled: the best point stopped improving.' },
  maxEvaluations: { flag: 3, converged: false, text: 'Stopped: the budget of evaluations is spent.' },
  valueSettled: { flag: 4, converged: true, text: 'Converged: the best value no longer changes.' },
  restartsSettled: {
    flag: 4,
    converged: true,
    text: 'Converged: restarts no longer improve the best point.',
  },
  checkCutShort: { flag: 12, converged: true, text: 'Converged: the search has settled on this point.' },
  noisyCutShort: {
    flag: 12,
    converged: false,
    text: 'Stopped with an answer: under noise no search converges.',
  },
  modelSettled: { flag: 4, converged: true, text: 'Converged: the model finds no better point.' },
  optimaSettled: { flag: 4, converged: true, text: 'Converged: new rounds find no further optimum.' },
  spreadSettled: { flag: 5, converged: true, text: 'Converged: the sampling spread no longer changes.' },
  spreadSmall: { flag: 5, converged: true, text: 'Converged: the sampling spread is below its tolerance.' },
  degenerate: {
    flag: 5,
    converged: true,
    text: 'Converged: the sampling distribution has settled on one point.',
  },
  exhausted: { flag: 5, converged: true, text: 'Every possible point has been evaluated.' },
  exhaustedInfeasible: { flag: 2, converged: false, text: 'Every possible point has been evaluated.' },
  onlyPoint: { flag: 5, converged: true, text: 'The bounds leave only one point.' },
  target: { flag: 6, converged: true, text: 'Reached the target value.' },
  maxSeconds: { flag: 7, converged: false, text: 'Stopped at the time limit.' },
  stopped: { flag: 8, converged: false, text: 'Stopped on request.' },
  error: { flag: 9, converged: false, text: "Stopped by an error in the problem's code." },
  allFailed: { flag: 9, converged: false, text: 'Every evaluation failed.' },
  flat: {
    flag: 10,
    converged: false,
    text: 'The objective is constant: every point tried gave the same value.',
  },
  unbounded: {
    flag: 11,
    converged: false,
    text: 'Gave up: the objective keeps improving as a variable runs off to infinity. Give it bounds, or check the sense.',
  },
  allRejected: {
    flag: 11,
    converged: false,
    text: 'Gave up: nearly every point drawn was rejected as infeasible. Narrow the bounds or choose another constraintMethod.',
  },
  mostlyFailed: {
    flag: 11,
    converged: false,
    text: 'Gave up: nearly every point drawn failed to give a number. Narrow the bounds or give a start.',
  },
} as const;

export type Ending = keyof typeof endings;

/**
 * Why an algorithm ends its part of a run. It is at an optimum, too far `behind` the best point to catch up, `stuck`
 * with no optimum to show, `paused` so that another may try to finish, or has `spent` what it was given.
 */
export type EpisodeEnding = 'converged' | 'behind' | 'stuck' | 'paused' | 'spent';

/** Values that differ by less than this share differ by the rounding of a few operations. */
export const VALUE_RESOLUTION = 4 * Number.EPSILON;
