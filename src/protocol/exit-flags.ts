/** The exit flags that a run's readers act on. They are the engine's, which the page cannot import. */
export const EXIT_FLAGS = {
  maxIterations: 1,
  maxEvaluations: 3,
  maxSeconds: 7,
  stopped: 8,
  checkCutShort: 12,
} as const;

/** The options that limit a run, and that can be raised to take it further. */
export const LIMIT_OPTIONS = ['maxEvaluations', 'maxIterations', 'maxSeconds'] as const;
export type LimitOption = (typeof LIMIT_OPTIONS)[number];

/** The option whose limit ended the run, if one did. */
export function limitReached(exitFlag: number | undefined): LimitOption | undefined {
  return LIMIT_OPTIONS.find((option: LimitOption): boolean => EXIT_FLAGS[option] === exitFlag);
}
