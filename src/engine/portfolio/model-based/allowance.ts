import { Features } from '../../algorithms/gaussian-process/features.js';
import type { Horizon } from '../../core/method.js';
import { onlyValue, type Space, sizeOf } from '../../core/space/space.js';

/** Up to this budget the models choose every point. Beyond it their part shrinks, since they cost milliseconds a point. */
export const WHOLE_BUDGET = 300;
/** With fewer evaluations for each variable, and one more, they would hardly get beyond their first sample. */
const LEAST_EFFORT = 8;
/** With no budget, an evaluation may be cheap or take an hour. This much costs a cheap run some tenths of a second. */
const UNBUDGETED = { least: 30, each: 8, underNoise: 2, mostVariables: 10 };
/** Beyond this many, the points that a model can hold are too few to show the curvature of each. */
const MOST_VARIABLES = 60;

export function freeVariables({ blocks }: Space): number {
  return sizeOf(blocks.filter((block) => !onlyValue(block)));
}

export function suitsModels(space: Space): boolean {
  return freeVariables(space) <= MOST_VARIABLES && Features.canEncode(space);
}

/** The first evaluations of a run, which 'auto' gives to the model-based search. */
export function modelAllowance(space: Space, { budget, isOpenEnded }: Horizon, isNoisy: boolean): number {
  const n = freeVariables(space);
  if (!suitsModels(space)) return 0;
  if (isOpenEnded || budget === Infinity) {
    const allowance = (UNBUDGETED.least + UNBUDGETED.each * n) * (isNoisy ? UNBUDGETED.underNoise : 1);
    return n <= UNBUDGETED.mostVariables ? allowance : 0;
  }
  if (budget <= WHOLE_BUDGET) return Infinity;
  const allowance = Math.round((WHOLE_BUDGET * WHOLE_BUDGET) / budget);
  return allowance < UNBUDGETED.least + LEAST_EFFORT * n ? 0 : allowance;
}
