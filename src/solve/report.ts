import type { Best } from '../engine/core/best.js';
import type { Iteration } from '../engine/core/history.js';
import type { Search } from '../engine/core/search.js';
import { endings } from '../engine/stopping/endings.js';
import { asGiven } from './constraint-shape.js';
import type { BestSoFar } from './observer.js';
import type { ConstraintNames } from './outcome.js';
import type { CEstrHistory, Result } from './result.js';
import type { RunState } from './run-state.js';

const STILL_RUNNING = { flag: 0, converged: false, text: 'Still running.' };

export function bestSoFar({ search, problem, notes }: RunState): BestSoFar {
  const { best, evaluations, failedEvaluations } = search.progress;
  return {
    x: problem.layout.decode(best.point, 0),
    value: search.settings.sign * best.value,
    ...(search.method.namesBest && { standardError: search.method.standardError }),
    feasible: best.feasible,
    violation: best.violation,
    ...constraintsOf(best, (notes.shape ?? notes.assumedShape)?.names),
    ...(notes.outputs.current && { outputs: { ...notes.outputs.current } }),
    evaluations,
    failedEvaluations,
    foundAt: search.gains.foundAt,
  };
}

function constraintsOf(
  { exists, held }: Best,
  names: ConstraintNames | undefined,
): ReturnType<typeof asGiven> {
  const { constraints, inequalityCount, constraintCount } = held;
  if (!exists || constraintCount === 0) return {};
  return asGiven({
    inequalities: constraints.subarray(0, inequalityCount),
    equalities: constraints.subarray(inequalityCount, constraintCount),
    names,
  });
}

export function buildResult(run: RunState): Result {
  const { ending, progress, history, batch } = run.search;
  const { flag, converged, text } = ending ? endings[ending] : STILL_RUNNING;
  const best = bestSoFar(run);
  return {
    ...best,
    ...optimaOf(run),
    converged,
    exitFlag: flag,
    message: text + extentOfCheck(run.search) + noiseNote(run) + caveat(best, progress.best.exists),
    iterations: progress.iterations,
    seed: run.settings.Seed,
    CEstr: {
      ...run.settings,
      isConstrained: run.settings.isConstrained || batch.constraintCount > 0,
      ...toColumns(history.rows),
      iter: progress.iterations,
      stall: progress.stall,
      Fcount: progress.evaluations,
      ConvergenceStatus: converged,
    },
  };
}

function optimaOf({ search, problem, settings }: RunState): Pick<Result, 'optima'> {
  if (settings.Method !== 'mixture') return {};
  const { best } = search.progress;
  // Where the bounds leave one point, the method never ran.
  const found =
    search.method.optima?.(search.progress) ??
    (best.feasible ? [{ point: best.point, value: best.value }] : []);
  return {
    optima: found.map(({ point, value, ...rest }) => ({
      x: problem.layout.decode(point, 0),
      value: search.settings.sign * value,
      ...rest,
    })),
  };
}

function extentOfCheck({ ending, settledAt = 0, progress }: Search): string {
  if (ending !== 'checkCutShort') return '';
  const count = progress.evaluations - settledAt;
  const more = `${count.toLocaleString('en-US')} more ${count === 1 ? 'evaluation' : 'evaluations'}`;
  const extent =
    count === 0 ? 'It has not been checked further' : `It was checked with ${more}, and not in full`;
  return ` ${extent}, so a better optimum may lie elsewhere. Resume the run, or raise checkSeconds, to check further.`;
}

function noiseNote({ search: { method, settings } }: RunState): string {
  if (!method.unequalRepeat) return '';
  const [first, again] = method.unequalRepeat.map((value) => Number((settings.sign * value).toPrecision(8)));
  const evidence = first === again ? 'different constraints' : `${first} and then ${again}`;
  return ` The problem is noisy: one point gave ${evidence}. So the value is an estimate of the mean, and not the best one seen. Add noisy: true to plan for that from the start.`;
}

function caveat(best: BestSoFar, exists: boolean): string {
  if (!exists) return ' No evaluation has given a value.';
  if (best.feasible) return '';
  return ` No feasible point was found: the least violation is ${Number(best.violation.toPrecision(3))}.`;
}

export function toColumns(rows: Iteration[]): CEstrHistory {
  const column = <Name extends keyof Iteration>(name: Name): Iteration[Name][] =>
    rows.map((row) => row[name]);
  return {
    iteration: column('iteration'),
    evaluations: column('evaluations'),
    phase: column('phase'),
    xmean: column('xmean'),
    xmedian: column('xmedian'),
    xbest: column('xbest'),
    sigma: column('sigma'),
    Fmean: column('Fmean'),
    Fmedian: column('Fmedian'),
    Fbest: column('Fbest'),
    gamma: column('gamma'),
    ErrorS: column('ErrorS'),
    ErrorC: column('ErrorC'),
  };
}
