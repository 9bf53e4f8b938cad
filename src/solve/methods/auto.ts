import { Features } from '../../engine/algorithms/gaussian-process/features.js';
import type { PortfolioSettings } from '../../engine/portfolio/context.js';
import { freeVariables } from '../../engine/portfolio/model-based/allowance.js';
import { ELITE_SHARE } from '../../engine/portfolio/model-based/model-search.js';
import { Portfolio } from '../../engine/portfolio/portfolio.js';
import { exactSample, noisySample } from '../../engine/portfolio/sample-sizes.js';
import { InvalidInputError } from '../../problem/errors.js';
import { horizonOf } from './horizon.js';
import { requireKinds } from './kinds.js';
import type { MethodPlan, MethodRequest } from './planner.js';

/** A step then takes about a second, and the first sample alone is more than a model can hold. */
const MOST_MODELLED_VARIABLES = 200;

export function planAuto(request: MethodRequest): MethodPlan {
  return planPortfolio(request, 'for small budgets');
}

export function planBayes(request: MethodRequest): MethodPlan {
  const { space, options } = request;
  if (!Features.canEncode(space))
    requireKinds(
      space,
      ['real', 'integer', 'choice', 'binary', 'weights', 'subset'],
      'bayes',
      'no permutations or tours',
    );
  const count = freeVariables(space);
  if (count > MOST_MODELLED_VARIABLES)
    throw new InvalidInputError(
      `Options: method "bayes" takes at most ${MOST_MODELLED_VARIABLES} numbers, but the problem has ${count}. Use "auto".`,
    );
  const plan = planPortfolio(request, 'always');
  return {
    ...plan,
    reported: { ...plan.reported, Nsamp: options.sampleSize ?? 1, EliteFactor: ELITE_SHARE },
  };
}

function planPortfolio(request: MethodRequest, models: PortfolioSettings['models']): MethodPlan {
  const { space, options, constraintTolerance, random, isNoisy } = request;
  const horizon = { ...horizonOf(options), ...(request.isBudgetAssumed && { isOpenEnded: true }) };
  const defaults = isNoisy ? noisySample(space, horizon.budget) : exactSample(space);
  const { sampleSize = defaults.sampleSize, eliteFraction = defaults.eliteFraction } = options;
  const settings = {
    sampleSize,
    eliteFraction,
    width: options.sampleSize,
    constraintTolerance,
    isNoisy,
    models,
    ...horizon,
  };
  return {
    method: new Portfolio(space, settings, random),
    reported: { Nsamp: sampleSize, EliteFactor: eliteFraction, MaxIter: options.maxIterations ?? Infinity },
  };
}
