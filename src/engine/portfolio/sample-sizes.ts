import { defaultSampleSize } from '../algorithms/cma-es/parameters.js';
import { isDiscrete, type Space } from '../core/space/space.js';
import { clamp } from '../math/vector.js';
import { ELITIST_SAMPLE } from './episodes/annealing-round.js';

export interface Sampling {
  sampleSize: number;
  eliteFraction: number;
}

export function exactSample(space: Space): Sampling {
  return isDiscrete(space)
    ? ELITIST_SAMPLE
    : { sampleSize: defaultSampleSize(space.dimension), eliteFraction: 0.5 };
}

/** A large sample averages noise as repeats do, and explores as well, so it is as large as the budget allows. */
export function noisySample({ dimension, blocks }: Space, allowed: number): Sampling {
  const budget = allowed === Infinity ? defaultNoisyBudget(dimension) : allowed;
  const root = Math.sqrt(dimension);
  return blocks.every(({ kind }) => kind === 'real')
    ? {
        sampleSize: clamp(Math.round(budget / (140 * root)), defaultSampleSize(dimension) + 4, 500),
        eliteFraction: 0.5,
      }
    : { sampleSize: clamp(Math.round(budget / (100 + 20 * root)), 30, 2000), eliteFraction: 0.2 };
}

/** Under noise no search ends by itself: more evaluations always give a better answer. */
export function defaultNoisyBudget(dimension: number, isModelOnly = false): number {
  return isModelOnly ? Math.min(1000, 200 + 20 * dimension) : Math.min(1_000_000, 20_000 + 2000 * dimension);
}
