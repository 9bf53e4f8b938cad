import type { RunEnd } from '../../protocol/index.js';

export const ExitStatus = { success: 0, noSolution: 1, wrongCall: 2 } as const;

export function exitStatusOf(end: RunEnd): number {
  if (end.type === 'result' && end.result.feasible) return ExitStatus.success;
  if (end.type === 'estimate' && end.estimate.probability > 0) return ExitStatus.success;
  const isWrongCall = end.type === 'failure' && ['compile', 'invalid'].includes(end.failure.kind);
  return isWrongCall ? ExitStatus.wrongCall : ExitStatus.noSolution;
}
