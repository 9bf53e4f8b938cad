import { defaultSampleSize } from '../../engine/algorithms/cma-es/parameters.js';
import { BernoulliMixture } from '../../engine/algorithms/mixture/bernoulli-mixture.js';
import { NormalMixture } from '../../engine/algorithms/mixture/normal-mixture.js';
import type { MixtureSettings } from '../../engine/algorithms/mixture/settings.js';
import { clamp } from '../../engine/math/vector.js';
import { horizonOf } from './horizon.js';
import { requireKinds } from './kinds.js';
import type { MethodPlan, MethodRequest } from './planner.js';

/** A Bernoulli mixture needs about this many iterations, which caps the sample that a budget can use. */
const ITERATIONS_NEEDED = 40;

export function planMixture({
  space,
  options,
  constraintTolerance,
  random,
  isNoisy,
}: MethodRequest): MethodPlan {
  const isBinary = space.blocks[0].kind === 'binary';
  requireKinds(space, [isBinary ? 'binary' : 'real'], 'mixture', 'only real or only binary variables');
  const { dimension } = space;
  const { components = 6, maxIterations = Infinity } = options;
  const { budget, isOpenEnded } = horizonOf(options);
  const ownSize = isBinary
    ? Math.round(
        clamp(
          Math.min(20 * components * dimension, budget / ITERATIONS_NEEDED, 5e6 / dimension),
          100,
          10_000,
        ),
      )
    : components * (defaultSampleSize(dimension) + 4);
  const { sampleSize = ownSize, eliteFraction = isBinary ? 0.1 : 0.5 } = options;
  const settings: MixtureSettings = {
    components,
    sampleSize,
    eliteFraction,
    constraintTolerance,
    isOpenEnded,
    isNoisy,
  };
  return {
    method: isBinary
      ? new BernoulliMixture(space, settings, random)
      : new NormalMixture(space, settings, random),
    reported: {
      Nsamp: sampleSize,
      EliteFactor: eliteFraction,
      MaxIter: maxIterations,
      Components: components,
    },
  };
}
