import { DiscreteAuto } from '../../engine/discrete/discrete-auto.js';
import type { MethodPlan, MethodRequest } from '../plan.js';

/** More would keep more workers busy, but a walk can take only one move of a batch. */
const MOVES_IN_A_BATCH = 4;

/** The default method where some discrete variable is free. */
export function planDiscreteAuto({ space, options, constraintTolerance, random }: MethodRequest): MethodPlan {
  const { maxEvaluations = Infinity, maxSeconds = Infinity, maxIterations = Infinity } = options;
  const { sampleSize = 24, eliteFraction = 0.25 } = options;
  const settings = {
    sampleSize,
    eliteFraction,
    constraintTolerance,
    width: options.sampleSize ?? MOVES_IN_A_BATCH,
    budget: maxEvaluations,
    isOpenEnded: maxEvaluations === Infinity && maxSeconds === Infinity,
    // A target says that there is more to find, but it may be out of reach.
    patience: options.target === undefined ? 1 : 20,
  };
  return {
    method: new DiscreteAuto(space, settings, random),
    reported: { Nsamp: sampleSize, EliteFactor: eliteFraction, MaxIter: maxIterations },
  };
}
