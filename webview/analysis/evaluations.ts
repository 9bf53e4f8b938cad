import { bestOf, constraintTolerance, type RunData } from '../../src/protocol/dashboard/run-view.js';
import type { Best, Constraints, Evaluation } from '../../src/protocol/index.js';
import { memoizeLast } from '../memoize-last.js';

/** `unchecked` is a known point that came without the problem's constraints. */
export type EvaluationClass = 'feasible' | 'infeasible' | 'unchecked' | 'failed';

export interface Assessment {
  all: readonly Evaluation[];
  /** For each of `all`. */
  outcomes: EvaluationClass[];
  counts: Record<EvaluationClass, number>;
  /** How many, from the first on, were known beforehand. */
  knownCount: number;
  hasConstraints: boolean;
  /** The one that the run gives as its answer, if that is feasible. */
  best: Evaluation | undefined;
  outcomeOf(evaluation: Evaluation): EvaluationClass;
}

function valuesOf(constraints: Constraints = []): number[] {
  return Array.isArray(constraints) ? constraints : Object.values(constraints);
}

function constraintCount({ inequalities, equalities }: Pick<Best, 'inequalities' | 'equalities'>): number {
  return valuesOf(inequalities).length + valuesOf(equalities).length;
}

function isMet({ inequalities, equalities }: Evaluation, tolerance: number): boolean {
  return (
    valuesOf(inequalities).every((value: number): boolean => value <= tolerance) &&
    valuesOf(equalities).every((value: number): boolean => Math.abs(value) <= tolerance)
  );
}

function isSame(a: unknown, b: unknown): boolean {
  if (typeof a !== 'object' || typeof b !== 'object' || !a || !b) return a === b;
  const [first, second] = [a, b] as Record<string, unknown>[];
  for (const key in first) if (!isSame(first[key], second[key])) return false;
  return Object.keys(first).length === Object.keys(second).length;
}

/** Under noise the best value is a mean, which no single evaluation has. */
function isAnswer({ x, value }: Evaluation, best: Best): boolean {
  if (best.standardError !== undefined) return isSame(x, best.x);
  return value === best.value && (x === undefined || isSame(x, best.x));
}

function judge({ run, evaluations }: RunData): Omit<Assessment, 'best'> {
  const { evaluations: all = [], isFromHistory } = evaluations ?? {};
  const tolerance = constraintTolerance(run);
  const model =
    bestOf(run) ?? all.find(({ number, status }: Evaluation): boolean => number > 0 && status === 'ok');
  const expected = model ? constraintCount(model) : 0;
  function outcomeOf(evaluation: Evaluation): EvaluationClass {
    const { number, status, value, outputs } = evaluation;
    if (status === 'rejected') return 'infeasible';
    if (status !== 'ok' || !Number.isFinite(value)) return 'failed';
    if (isFromHistory) return Number(outputs?.violation ?? 0) <= tolerance ? 'feasible' : 'infeasible';
    if (!isMet(evaluation, tolerance)) return 'infeasible';
    return number === 0 && constraintCount(evaluation) < expected ? 'unchecked' : 'feasible';
  }
  const outcomes = all.map(outcomeOf);
  const counts = { feasible: 0, infeasible: 0, unchecked: 0, failed: 0 };
  for (const outcome of outcomes) counts[outcome]++;
  const firstOwn = all.findIndex(({ number }: Evaluation): boolean => number > 0);
  const hasConstraints = expected > 0 || counts.infeasible > 0;
  return {
    all,
    outcomes,
    counts,
    knownCount: firstOwn < 0 ? all.length : firstOwn,
    hasConstraints,
    outcomeOf,
  };
}

const lastJudged = memoizeLast<Omit<Assessment, 'best'>>();
const lastAssessed = memoizeLast<Assessment>();

/** How each evaluation came out. It is the same object until there is news, since a run may have 100,000. */
export function assess(data: RunData): Assessment {
  const answer = bestOf(data.run);
  const inputs = [data.evaluations, constraintTolerance(data.run), answer && constraintCount(answer)];
  const judged = lastJudged(inputs, (): Omit<Assessment, 'best'> => judge(data));
  return lastAssessed([judged, answer?.value, answer?.feasible], (): Assessment => {
    const isBest = (evaluation: Evaluation, index: number): boolean =>
      judged.outcomes[index] !== 'failed' &&
      judged.outcomes[index] !== 'infeasible' &&
      isAnswer(evaluation, answer as Best);
    return { ...judged, best: answer?.feasible ? judged.all.find(isBest) : undefined };
  });
}
