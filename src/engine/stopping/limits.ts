// What ends a run, whatever its method.
import { type Ending, endings } from './endings.js';
import { firstOf, stopWhen } from './rule.js';

/** Where 1% of the box gives a number, this many failures in a row have a chance of 2 in a billion. */
const FAILURES_BEFORE_GIVING_UP = 2000;
/** Fewer equal values than this say little about the objective: 20 miss a share of 14% with a chance of 5%. */
const EVIDENCE_OF_FLATNESS = 20;

/** A run, as these rules see it. */
export interface RunCounts {
  readonly progress: { evaluations: number; failedEvaluations: number; iterations: number };
  readonly settings: { maxEvaluations: number; maxIterations: number };
  readonly hasResult: boolean;
  readonly isOnTarget: boolean;
}

/** These come before a method's own reason. */
export const outrightEnding = firstOf<RunCounts, 'target' | 'allFailed'>(
  stopWhen('target', (run) => run.isOnTarget),
  stopWhen('allFailed', (run) => !run.hasResult && run.progress.evaluations >= FAILURES_BEFORE_GIVING_UP),
);

export const limitReached = firstOf<RunCounts, 'maxEvaluations' | 'maxIterations'>(
  stopWhen('maxEvaluations', ({ progress, settings }) => progress.evaluations >= settings.maxEvaluations),
  stopWhen('maxIterations', ({ progress, settings }) => progress.iterations >= settings.maxIterations),
);

/** Replaces an ending that would mislead: only a feasible run converges, and a flat objective has no optimum. */
export function truthfulEnding(
  ending: Ending,
  { hasResult, progress }: RunCounts,
  { isFeasible, isConstant, isNoisy } = { isFeasible: true, isConstant: false, isNoisy: false },
): Ending {
  if (ending === 'stopped' || ending === 'error' || ending === 'target') return ending;
  if (!hasResult) return progress.evaluations > 0 ? 'allFailed' : ending;
  if (isNoisy && ending === 'checkCutShort') return 'noisyCutShort';
  if (!isFeasible) return endings[ending].converged ? 'stalled' : ending;
  const isFlat = isConstant && progress.evaluations - progress.failedEvaluations >= EVIDENCE_OF_FLATNESS;
  return isFlat && ending !== 'onlyPoint' ? 'flat' : ending;
}
