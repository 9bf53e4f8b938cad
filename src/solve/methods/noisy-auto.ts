import { defaultSampleSize } from '../../engine/algorithms/cma-es/parameters.js';
import type { ClassicSettings } from '../../engine/algorithms/cross-entropy/settings.js';
import { clamp } from '../../engine/math/vector.js';
import { NoisyNormal } from '../../engine/noise/noisy-normal.js';
import { NoisyProduct } from '../../engine/noise/noisy-product.js';
import type { MethodPlan, MethodRequest } from '../plan.js';

/** Under noise no search ends by itself: more evaluations always give a better answer. */
export function defaultNoisyBudget(dimension: number): number {
  return Math.min(1_000_000, 20_000 + 2000 * dimension);
}

/** A large sample averages noise as repeats do, and explores as well, so it is as large as the budget allows. */
export function planNoisyAuto({ space, options, constraintTolerance, random }: MethodRequest): MethodPlan {
  const { dimension } = space;
  const { maxEvaluations = Infinity, maxIterations = Infinity } = options;
  const isReal = space.blocks.every(({ kind }) => kind === 'real');
  const budget = maxEvaluations === Infinity ? defaultNoisyBudget(dimension) : maxEvaluations;
  const affordable = Math.round(
    budget / (isReal ? 140 * Math.sqrt(dimension) : 100 + 20 * Math.sqrt(dimension)),
  );
  const ownSize = isReal
    ? clamp(affordable, defaultSampleSize(dimension) + 4, 500)
    : clamp(affordable, 30, 2000);
  const { sampleSize = ownSize, eliteFraction = isReal ? 0.5 : 0.2 } = options;
  const reported = { Nsamp: sampleSize, EliteFactor: eliteFraction, MaxIter: maxIterations };
  if (isReal) return { method: new NoisyNormal(space, { sampleSize, eliteFraction }, random), reported };
  const settings: ClassicSettings = {
    sampleSize,
    eliteFraction,
    alpha: 0.4,
    beta: 0.25,
    q: Infinity,
    maxStall: Infinity,
    valueTolerance: 0,
    stopsOnSpreadChange: true,
    sigmaTolerance: 0,
    injection: 0,
    constraintMethod: 'AugLagMax',
    constraintTolerance,
    initialPenalty: 10,
    penaltyFactor: 10,
  };
  return { method: new NoisyProduct(space, settings, random), reported };
}
