import type { Horizon } from '../../engine/core/method.js';
import type { Options } from '../../problem/options.js';

/** An unmet target says that there is more to find, but it may be out of reach. */
const TARGET_PATIENCE = 20;

export function horizonOf({ maxEvaluations = Infinity, maxSeconds = Infinity, target }: Options): Horizon {
  return {
    budget: maxEvaluations,
    isOpenEnded: maxEvaluations === Infinity && maxSeconds === Infinity,
    patience: target === undefined ? 1 : TARGET_PATIENCE,
  };
}
