import { defaultSampleSize } from '../../engine/algorithms/cma-es/parameters.js';
import { Auto } from '../../engine/auto/auto.js';
import { isContinuous, onlyValue } from '../../engine/core/space/space.js';
import { SimplexAuto } from '../../engine/discrete/numeric/simplex-auto.js';
import type { MethodPlan, MethodRequest } from '../plan.js';
import { planDiscreteAuto } from './discrete-auto.js';
import { horizonOf } from './horizon.js';

export function planAuto(request: MethodRequest): MethodPlan {
  const { space, options, constraintTolerance, random } = request;
  if (space.blocks.some((block) => !isContinuous(block) && !onlyValue(block)))
    return planDiscreteAuto(request);
  const Kind = space.blocks.every((block) => block.kind === 'real') ? Auto : SimplexAuto;
  const { maxIterations = Infinity } = options;
  const { sampleSize = defaultSampleSize(space.dimension), eliteFraction = 0.5 } = options;
  const settings = {
    sampleSize,
    eliteFraction,
    constraintTolerance,
    width: options.sampleSize ?? 1,
    ...horizonOf(options),
  };
  return {
    method: new Kind(space, settings, random),
    reported: { Nsamp: sampleSize, EliteFactor: eliteFraction, MaxIter: maxIterations },
  };
}
