import { Features } from '../../algorithms/gaussian-process/features.js';
import type { Horizon } from '../../core/method.js';
import { onlyValue, type Space, sizeOf } from '../../core/space/space.js';
import { square } from '../../math/power.js';

/** Up to this budget the models choose every point. Beyond it their part shrinks as its square. Tuned on BBOB. */
export const WHOLE_BUDGET = 300;
/** Under noise, sampling needs more evaluations to catch up with them. Tuned on small budgets. */
const UNDER_NOISE = 2;
/** Fewer evaluations, and fewer for each variable, would seldom take them to an optimum. By judgement. */
const LEAST = { points: 30, each: 8 };
/** With no budget an evaluation may be cheap or take an hour, and they get the least. Up to here that costs under a second. */
const MOST_UNBUDGETED_VARIABLES = 10;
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
  const least = LEAST.points + LEAST.each * n;
  if (isOpenEnded || budget === Infinity)
    return n <= MOST_UNBUDGETED_VARIABLES ? least * (isNoisy ? UNDER_NOISE : 1) : 0;
  if (budget <= WHOLE_BUDGET * (isNoisy ? UNDER_NOISE : 1)) return Infinity;
  const allowance = Math.round(WHOLE_BUDGET * square(WHOLE_BUDGET / budget));
  return allowance < least ? 0 : allowance;
}
