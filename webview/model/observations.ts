import { show } from '../../src/problem/show.js';
import { bestOf, type RunData, signOf } from '../../src/protocol/dashboard/run-view.js';
import { namedConstraints } from '../../src/protocol/evaluation.js';
import type { Evaluation, Start, VariableInfo } from '../../src/protocol/index.js';
import { assess } from '../analysis/evaluations.js';
import { memoizeLast } from '../memoize-last.js';
import type { ModelData, Observation } from './messages.js';

/** A run's evaluations, ready for a model and for drawing. */
export interface Observed extends ModelData {
  /** Those that are drawn, which include any that a model cannot take. */
  samples: { point: number[]; value: number; isSound: boolean }[];
  /** How many the log holds. */
  total: number;
}

/** The model picks its own points from these, and more dots would hide it. */
const MOST_EVALUATIONS = 600;
/** Beyond this, the points that a model can hold are too few to show the effect of each. */
const MOST_COORDINATES = 60;
/** A linear trend has n + 1 terms, and one more point shows its misfit. */
const SPARE_POINTS = 2;

/** Named values in the order of a row's vectors. A choice becomes its index, and what is not used NaN. */
function pointOf(x: unknown, { variables = [], labels }: Start): number[] {
  const isRecord = typeof x === 'object' && x !== null && !Array.isArray(x);
  // A problem's only variable may be a choice among records.
  const isSingle = !isRecord || (variables.length === 1 && variables[0].name === 'x' && !('x' in x));
  const values = (isSingle ? { x } : x) as Record<string, unknown>;
  return variables.flatMap(({ name, offset, size, choices }: VariableInfo): number[] => {
    const value = values[name];
    const elements = labels[offset] === name ? [value] : ((value ?? []) as unknown[]);
    return Array.from({ length: size }, (_: unknown, j: number): number => {
      const element = elements[j];
      if (!choices) return Number(element);
      const index = choices.indexOf(typeof element === 'string' ? element : show(element));
      return index < 0 ? Number.NaN : index;
    });
  });
}

function constraintsLike(
  model: Evaluation,
  evaluation: Evaluation,
  kind: 'inequalities' | 'equalities',
): number[] {
  const own = new Map(namedConstraints(kind, evaluation[kind]));
  return namedConstraints(kind, model[kind]).map(
    ([name]: [string, number]): number => own.get(name) ?? Number.NaN,
  );
}

function gather(data: RunData, start: Start): Observed | undefined {
  const { all, best, outcomeOf } = assess(data);
  const step = Math.ceil(all.length / MOST_EVALUATIONS);
  const chosen = all.filter(
    (one: Evaluation, index: number): boolean => (index % step === 0 || one === best) && one.x !== undefined,
  );
  const hasResults = (one: Evaluation): boolean =>
    one.status === 'ok' && ['feasible', 'infeasible'].includes(outcomeOf(one));
  const model = chosen.findLast(hasResults);
  if (!model) return undefined;
  const points = chosen.map(({ x }: Evaluation): number[] => pointOf(x, start));
  const observations = chosen.flatMap((one: Evaluation, at: number): Observation[] => {
    const point = points[at];
    if (outcomeOf(one) === 'failed') return [{ point, value: Number.NaN, inequalities: [], equalities: [] }];
    const inequalities = constraintsLike(model, one, 'inequalities');
    const equalities = constraintsLike(model, one, 'equalities');
    const isWhole = hasResults(one) && [...inequalities, ...equalities].every(Number.isFinite);
    return isWhole ? [{ point, value: one.value, inequalities, equalities }] : [];
  });
  const valued = observations.filter(({ value }: Observation): boolean => !Number.isNaN(value));
  if (valued.length < start.labels.length + SPARE_POINTS) return undefined;
  const answer = bestOf(data.run);
  return {
    variables: start.variables ?? [],
    observations,
    sign: signOf(data.run),
    isNoisy: answer?.standardError !== undefined,
    base: pointOf(answer?.x ?? model.x, start),
    samples: chosen.map((one: Evaluation, at: number): Observed['samples'][number] => ({
      point: points[at],
      value: one.value,
      isSound: outcomeOf(one) === 'feasible' || outcomeOf(one) === 'unchecked',
    })),
    total: all.length,
  };
}

const lastObserved = memoizeLast<Observed | undefined>();

/** Nothing where no model can be fitted, or not yet. It is the same object until there is news. */
export function observe(data: RunData): Observed | undefined {
  const { run, evaluations } = data;
  const { start } = run;
  if (
    !start?.variables ||
    start.labels.length > MOST_COORDINATES ||
    !evaluations ||
    evaluations.isFromHistory
  )
    return undefined;
  // An order has no distance that a model could use.
  if (start.variables.some(({ kind }: VariableInfo): boolean => kind === 'permutation' || kind === 'tour'))
    return undefined;
  const answer = bestOf(run);
  return lastObserved([evaluations, answer?.value, answer?.standardError], (): Observed | undefined =>
    gather(data, start),
  );
}
