import { Classic } from '../../engine/algorithms/cross-entropy/classic.js';
import type { ClassicSettings } from '../../engine/algorithms/cross-entropy/settings.js';
import type { MethodPlan, MethodRequest } from './planner.js';

/** The classic method with the defaults of the MATLAB package. */
export function planClassic({ space, options, constraintTolerance, random }: MethodRequest): MethodPlan {
  const { alpha = 0.4, constraintMethod = 'AugLagLog', sigmaTolerance = 0 } = options;
  const isFixed = options.smoothing === 'fixed';
  const isLagrangian = constraintMethod.startsWith('AugLag');
  // The max-σ stop stands alone, as in its paper, unless another is asked for as well.
  const hasDefaultStops = sigmaTolerance === 0;
  const settings: ClassicSettings = {
    sampleSize: options.sampleSize ?? 100,
    eliteFraction: options.eliteFraction ?? 0.05,
    alpha,
    beta: options.beta ?? (isFixed ? alpha : 0.4),
    q: isFixed ? Infinity : (options.q ?? 10),
    maxStall: options.maxStall ?? (hasDefaultStops || options.valueTolerance !== undefined ? 50 : Infinity),
    valueTolerance: options.valueTolerance ?? (hasDefaultStops ? 1e-3 : 0),
    stopsOnSpreadChange:
      hasDefaultStops || (options.absoluteTolerance ?? options.relativeTolerance) !== undefined,
    sigmaTolerance,
    injection: options.injection ?? 0,
    constraintMethod,
    constraintTolerance,
    initialPenalty: options.initialPenalty ?? (isLagrangian ? 10 : 1000),
    penaltyFactor: options.penaltyFactor ?? 100,
  };
  return {
    method: new Classic(space, settings, random),
    reported: {
      Nsamp: settings.sampleSize,
      EliteFactor: settings.eliteFraction,
      MaxIter: options.maxIterations ?? 100 * space.dimension,
      MaxStall: settings.maxStall,
      TolFun: settings.valueTolerance,
      alpha,
      beta: settings.beta,
      q: settings.q,
      NonlconAlgorithm: constraintMethod,
      ...(constraintMethod !== 'rejection' && { InitialPenalty: settings.initialPenalty }),
      ...(isLagrangian && { PenaltyFactor: settings.penaltyFactor }),
    },
  };
}
