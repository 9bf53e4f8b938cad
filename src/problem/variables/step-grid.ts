import { afterSteps } from '../../engine/core/space/grid.js';
import type { Step } from '../../engine/core/space/space.js';
import { power } from '../../engine/math/power.js';

/** A real's step must be this many times below its value at most, or rounding would blur its neighbours. */
export const MOST_STEPS = 1e14;
/** 10²² is the largest power of ten that a double holds. */
const MOST_DECIMALS = 22;

/** The steps of `size` from a finite `lower`. No value passes `upper` or, where that is infinite, `largest`. */
export function makeStep(lower: number, upper: number, size: number, largest: number): Step {
  const top = upper < Infinity ? upper : largest;
  const step = { size, scale: decimalScale(lower, upper, size), last: Math.round((top - lower) / size), top };
  const isWhole = Number.isInteger(lower) && Number.isInteger(size);
  // Rounding may put the last step a hair above the bound, as with sevenths.
  const slack = isWhole ? 0 : 4 * Number.EPSILON * Math.max(Math.abs(lower), Math.abs(top));
  if (afterSteps({ ...step, top: Infinity }, lower, step.last) > top + slack) step.last--;
  return step;
}

/** The least power of ten that makes `lower` and `size` whole while sums of them stay exact; 0 if there is none. */
function decimalScale(lower: number, upper: number, size: number): number {
  const largest = Math.max(Math.abs(lower), size, upper < Infinity ? Math.abs(upper) : 0);
  for (let decimals = 0; decimals <= MOST_DECIMALS; decimals++) {
    const scale = power(10, decimals);
    if (largest * scale > Number.MAX_SAFE_INTEGER / 8) break;
    if ([lower, size].every((value) => Math.round(value * scale) / scale === value)) return scale;
  }
  return 0;
}
