import type { Ground } from '../../algorithms/annealing/context.js';
import type { Block } from '../../core/space/space.js';
import { NumericView } from '../../wrappers/subspace/numeric-view.js';
import { Refinement } from './refinement.js';

/** The evaluations that a first tuning may take, for each number and one more: 10 to 20 generations for a few. */
export const TUNING_EFFORT = 30;
/** The first deviation, as a share of the range: that of a round's normal sampling. */
const WIDE = 0.2;

/** A short search of the reals, weights and integers among `blocks`; nothing where there are none. */
export function tuneNumbers(
  ground: Ground,
  blocks: Block[],
  point: Float64Array,
  { allowance, isStart = false }: { allowance: number; isStart?: boolean },
): Refinement | undefined {
  const active = { ...ground.space, blocks };
  const numeric = new NumericView(active, true);
  if (numeric.space.dimension === 0) return undefined;
  const isContinuous = new NumericView(active, false).space.dimension === numeric.space.dimension;
  const isConstrained = ground.best.held.constraintCount > 0;
  // A descent stays in the start's valley however narrow, and meets constraints far sooner than sampling does.
  if (isContinuous && (isStart || isConstrained))
    return new Refinement(ground, numeric, point, { kind: 'polish', allowance });
  return new Refinement(ground, numeric, point, { kind: 'tuning', spread: WIDE, isStart, allowance });
}
