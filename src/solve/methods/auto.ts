import { defaultSampleSize } from '../../engine/algorithms/cma-es/parameters.js';
import { isDiscrete } from '../../engine/core/space/space.js';
import { clamp } from '../../engine/math/vector.js';
import { ELITIST_SAMPLE } from '../../engine/portfolio/episodes/annealing-round.js';
import { Portfolio } from '../../engine/portfolio/portfolio.js';
import { horizonOf } from './horizon.js';
import type { MethodPlan, MethodRequest } from './planner.js';

interface SampleDefaults {
  sampleSize: number;
  eliteFraction: number;
}

export function planAuto(request: MethodRequest): MethodPlan {
  const { space, options, constraintTolerance, random, isNoisy } = request;
  const defaults = isNoisy ? noisySample(request) : exactSample(request);
  const { sampleSize = defaults.sampleSize, eliteFraction = defaults.eliteFraction } = options;
  const width = isNoisy ? undefined : options.sampleSize;
  const settings = { sampleSize, eliteFraction, width, constraintTolerance, isNoisy, ...horizonOf(options) };
  return {
    method: new Portfolio(space, settings, random),
    reported: { Nsamp: sampleSize, EliteFactor: eliteFraction, MaxIter: options.maxIterations ?? Infinity },
  };
}

/** Under noise no search ends by itself: more evaluations always give a better answer. */
export function defaultNoisyBudget(dimension: number): number {
  return Math.min(1_000_000, 20_000 + 2000 * dimension);
}

function exactSample({ space }: MethodRequest): SampleDefaults {
  return isDiscrete(space)
    ? ELITIST_SAMPLE
    : { sampleSize: defaultSampleSize(space.dimension), eliteFraction: 0.5 };
}

/** A large sample averages noise as repeats do, and explores as well, so it is as large as the budget allows. */
function noisySample({ space: { dimension, blocks }, options }: MethodRequest): SampleDefaults {
  const { maxEvaluations = Infinity } = options;
  const budget = maxEvaluations === Infinity ? defaultNoisyBudget(dimension) : maxEvaluations;
  const root = Math.sqrt(dimension);
  return blocks.every(({ kind }) => kind === 'real')
    ? {
        sampleSize: clamp(Math.round(budget / (140 * root)), defaultSampleSize(dimension) + 4, 500),
        eliteFraction: 0.5,
      }
    : { sampleSize: clamp(Math.round(budget / (100 + 20 * root)), 30, 2000), eliteFraction: 0.2 };
}
