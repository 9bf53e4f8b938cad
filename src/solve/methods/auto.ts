import { defaultSampleSize } from '../../engine/auto/adaptive/rates.js';
import { Auto } from '../../engine/auto/auto.js';
import type { MethodPlan, MethodRequest } from '../plan.js';

export function planAuto({ space, options, constraintTolerance, random }: MethodRequest): MethodPlan {
  const { maxEvaluations = Infinity, maxSeconds = Infinity, maxIterations = Infinity } = options;
  const { sampleSize = defaultSampleSize(space.dimension), eliteFraction = 0.5 } = options;
  const settings = {
    sampleSize,
    eliteFraction,
    constraintTolerance,
    width: options.sampleSize ?? 1,
    budget: maxEvaluations,
    isOpenEnded: maxEvaluations === Infinity && maxSeconds === Infinity,
  };
  return {
    method: new Auto(space, settings, random),
    reported: { Nsamp: sampleSize, EliteFactor: eliteFraction, MaxIter: maxIterations },
  };
}
