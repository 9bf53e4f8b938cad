import type { Goals, Limits, Method } from '../engine/core/method.js';
import { OnlyPoint } from '../engine/core/only-point.js';
import type { SearchSettings } from '../engine/core/search.js';
import { realAxes } from '../engine/core/space/axis.js';
import { defaultNoisyBudget } from '../engine/portfolio/sample-sizes.js';
import { Random } from '../engine/random/random.js';
import { Noisy } from '../engine/wrappers/noise/noisy.js';
import { InvalidInputError } from '../problem/errors.js';
import { checkSample } from '../problem/limits.js';
import { type MethodName, type Options, parseOptions, rejectIgnoredOptions } from '../problem/options.js';
import type { CheckedProblem } from '../problem/problem.js';
import { planAuto, planBayes } from './methods/auto.js';
import { planClassic } from './methods/classic.js';
import { horizonOf } from './methods/horizon.js';
import { planMixture } from './methods/mixture.js';
import { planMras } from './methods/mras.js';
import type { MethodPlan, MethodRequest } from './methods/planner.js';
import type { CEstrSettings } from './result.js';

const planners: Record<MethodName, (request: MethodRequest) => MethodPlan> = {
  auto: planAuto,
  bayes: planBayes,
  classic: planClassic,
  mixture: planMixture,
  mras: planMras,
};

/** Everything that is settled before the first evaluation. */
export interface Plan {
  options: Options;
  method: Method;
  search: SearchSettings;
  limits: Limits;
  goals: Goals;
  reported: CEstrSettings;
}

export function createPlan(problem: CheckedProblem, rawOptions: unknown): Plan {
  const options = { ...problem.options, ...parseOptions(rawOptions) };
  rejectIgnoredOptions(options);
  const { definition, layout } = problem;
  const { dimension } = layout.space;
  const isNoisy = definition.noisy === true;
  const isBudgetAssumed = isNoisy && options.maxSeconds === undefined && options.maxEvaluations === undefined;
  if (isBudgetAssumed) options.maxEvaluations = defaultNoisyBudget(dimension, options.method === 'bayes');
  const sign = definition.sense === 'maximize' ? -1 : 1;
  const {
    method: name = 'auto',
    seed = crypto.getRandomValues(new Uint32Array(1))[0],
    maxEvaluations = Infinity,
    target = -sign * Infinity,
    constraintTolerance = 1e-6,
    absoluteTolerance = 1e-6,
    relativeTolerance = 1e-3,
  } = options;
  if (typeof absoluteTolerance !== 'number' && absoluteTolerance.length !== dimension) {
    throw new InvalidInputError(
      `Options: absoluteTolerance has ${absoluteTolerance.length} numbers, but the problem has ${dimension}.`,
    );
  }
  const TolAbs = typeof absoluteTolerance === 'number' ? absoluteTolerance : Array.from(absoluteTolerance);
  // Before a method allocates its sample, and again for the size that it chooses by itself.
  checkSample(options.sampleSize ?? 0, dimension);
  const random = Random.fromSeed(seed);
  const { method, reported } = planners[name]({
    space: layout.space,
    options,
    constraintTolerance,
    random,
    isNoisy,
    isBudgetAssumed,
  });
  checkSample(reported.Nsamp, dimension);
  const searching = OnlyPoint.of(layout.space) ?? method;
  const maxIterations = reported.MaxIter;
  const goals = { maxIterations, target: sign * target, constraintTolerance };
  const isOpenEnded = horizonOf(options).isOpenEnded || (isBudgetAssumed && method.hasSettled !== undefined);
  return {
    options,
    method: isNoisy ? new Noisy(searching, layout.space, { ...goals, maxEvaluations }) : searching,
    goals,
    limits: { budget: maxEvaluations, isOpenEnded, maxIterations, width: options.sampleSize },
    search: {
      sign,
      maxEvaluations,
      maxIterations,
      target,
      constraintTolerance,
      absoluteTolerance: TolAbs,
      relativeTolerance,
      logIndices: realAxes(layout.space).flatMap((axis) => (axis.log ? [axis.index] : [])),
    },
    reported: {
      Method: name,
      Seed: seed,
      Verbose: options.verbose ?? false,
      isConstrained: Boolean(definition.inequalities || definition.equalities),
      isVectorized: Boolean(definition.batchObjective),
      Nvars: dimension,
      MaxFcount: maxEvaluations,
      MinFval: target,
      TolCon: constraintTolerance,
      TolAbs,
      TolRel: relativeTolerance,
      ...reported,
    },
  };
}
