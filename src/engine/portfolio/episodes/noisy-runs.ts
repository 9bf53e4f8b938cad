// The episodes under noise. They take no differences, and their large samples average the noise.

import { Classic } from '../../algorithms/cross-entropy/classic.js';
import type { ClassicSettings } from '../../algorithms/cross-entropy/settings.js';
import { USUAL_LAGRANGIAN } from '../../constraints/augmented-lagrangian.js';
import type { Traits } from '../../core/algorithm.js';
import type { Batch } from '../../core/batch.js';
import type { BoxAlgorithm, BoxContext } from '../../core/box-algorithm.js';
import { bestOf } from '../../core/elite-stages.js';
import { hasDiscreteStart, nearStart, withoutDiscreteStarts } from '../../core/space/start.js';
import { square } from '../../math/power.js';
import { addScaled } from '../../math/vector.js';
import { Limited } from '../../wrappers/limited.js';
import type { PortfolioContext } from '../context.js';
import { type Episode, Single } from '../episode.js';
import { cmaEsAt, wideStart } from './cma-es-runs.js';

/** As a share of the ranges. By judgement. */
const FIRST_SPREAD = 0.25;
/** Enough of the known points for their mean to average the noise. */
const KNOWN_ELITES = 0.2;
/** A search that ignores the noise gets this many times the points of the run before it. By judgement. */
const EXACT_SHARE = 2;
/** A run near the start gets about a quarter of the samples of a budget, since the start may be a poor one. */
const SAMPLES_NEAR_START = 25;
/** Slow, fixed smoothing averages the noise over several samples. Only a degenerate distribution ends a run. */
const SMOOTHED = {
  alpha: 0.4,
  beta: 0.25,
  q: Infinity,
  maxStall: Infinity,
  valueTolerance: 0,
  stopsOnSpreadChange: true,
  sigmaTolerance: 0,
  injection: 0,
  constraintMethod: USUAL_LAGRANGIAN.form,
  ...USUAL_LAGRANGIAN,
} satisfies Partial<ClassicSettings>;

const areAllReal = ({ space }: PortfolioContext): boolean =>
  space.blocks.every(({ kind }) => kind === 'real');

export const noisyCmaEs = {
  suits: ({ isNoisy }: Traits, context: PortfolioContext): boolean => isNoisy && areAllReal(context),
  start(context: PortfolioContext, index: number): Episode {
    const { continuous, known, settings } = context;
    context.known = undefined;
    context.clarity = 0;
    const make = (boxContext: BoxContext): BoxAlgorithm => {
      const { box } = boxContext;
      let place =
        index > 0 ? wideStart(boxContext, index) : { mean: box.start, deviations: box.spreads(FIRST_SPREAD) };
      if (known) {
        const count = Math.ceil(KNOWN_ELITES * known.countSucceeded());
        place = fitted(continuous.reduceAll(bestOf(known, count, context.best.tolerance)), place.deviations);
      }
      return cmaEsAt(context, boxContext, { ...place, sampleSize: settings.sampleSize, isNoisy: true });
    };
    return new Single(context.onBox(continuous, make));
  },
};

/** The first spread counts as one more point, so that a few cannot narrow the search to nothing. */
function fitted(
  { points, size, dimension: n }: Batch,
  first: Float64Array,
): { mean: Float64Array; deviations: Float64Array } {
  const mean = new Float64Array(n);
  for (let i = 0; i < size; i++) addScaled(mean, 1 / size, points, i * n);
  const deviations = first.map((spread, j) => {
    let sum = square(spread);
    for (let i = 0; i < size; i++) sum += square(points[i * n + j] - mean[j]);
    return Math.sqrt(sum / size);
  });
  return { mean, deviations };
}

export const noisyCrossEntropy = {
  suits: ({ isNoisy }: Traits, context: PortfolioContext): boolean => isNoisy && !areAllReal(context),
  start(context: PortfolioContext, index: number): Episode {
    const { space, settings, random, known } = context;
    const isNearStart = index === 0 && hasDiscreteStart(space);
    const searched = isNearStart ? nearStart(space) : withoutDiscreteStarts(space);
    const classic = new Classic(searched, { ...SMOOTHED, ...settings }, random);
    if (known) classic.learn(known);
    context.known = undefined;
    context.clarity = 0;
    const allowance = isNearStart ? SAMPLES_NEAR_START * settings.sampleSize : Infinity;
    return new Single(new Limited(classic, allowance, context.nextRestart()));
  },
};

/** Where a run has seldom needed repeats, the noise is small, and the usual search is the stronger. */
export const withoutNoise = {
  suits: ({ isNoisy, continuous }: Traits, { clarity, restarts }: PortfolioContext): boolean =>
    isNoisy && continuous === 0 && restarts > 0 && clarity > 0,
  start(context: PortfolioContext): Episode {
    const length = EXACT_SHARE * context.lastLength;
    // So that it does not follow itself.
    context.clarity = -Infinity;
    return new Single(new Limited(context.owner.withoutNoise(length), length, context.nextRestart()));
  },
};
