import { BfgsSqp } from '../../algorithms/bfgs-sqp/bfgs-sqp.js';
import type { Algorithm } from '../../core/algorithm.js';
import type { Batch } from '../../core/batch.js';
import { Best } from '../../core/best.js';
import type { BoxAlgorithm, BoxContext } from '../../core/box-algorithm.js';
import type { Block } from '../../core/space/space.js';
import { Subspace } from '../../wrappers/subspace/subspace.js';
import type { PortfolioContext } from '../context.js';
import { cmaEsAt, smallestSample, suitsSurrogate, WIDE_SPREAD } from './cma-es-runs.js';
import { descendFrom, REACH } from './descents.js';

/** The evaluations that a first tuning may take, for each number and one more: 10 to 20 generations for a few. */
export const TUNING_EFFORT = 30;
/** Tuning begins this close to a variable's start, as a share of the range, so as to stay in a narrow valley. */
const START_SPREAD = 0.02;
/** Finer work than this is left to the local moves and the polish, which only the leader gets. */
const TUNED_SPREAD = 0.005;

/** A short search of the reals, weights and integers among `blocks`, from one evaluated point; nothing without any. */
export function tuneNumbers(
  context: PortfolioContext,
  blocks: Block[],
  from: Batch,
  { allowance, isStart = false }: { allowance: number; isStart?: boolean },
): Algorithm | undefined {
  const subspace = new Subspace({ ...context.space, blocks }, true);
  const { size, axes } = subspace.box;
  if (size === 0) return undefined;
  // It is judged when it has ended, and not while it is still behind.
  const options = { allowance, template: from.points, rival: new Best(0, context.best.tolerance) };
  const isSmooth =
    blocks.every(({ kind }) => kind !== 'integer') && BfgsSqp.suits(context.traits(from.points));
  // A descent stays in the start's valley however narrow, and meets constraints far sooner than sampling does.
  if (isSmooth && (isStart || context.isConstrained))
    return descendFrom(context, from, REACH.afterMoves, { ...options, subspace });
  const make = (box: BoxContext): BoxAlgorithm =>
    cmaEsAt(context, box, {
      phase: 'tuning',
      mean: subspace.reduce(from.points),
      deviations: Float64Array.from(axes, (axis) =>
        isStart && axis.isStartGiven ? START_SPREAD : WIDE_SPREAD,
      ),
      sampleSize: smallestSample(context, size),
      pausingSpread: TUNED_SPREAD,
      hasSurrogate: suitsSurrogate(context, box),
    });
  return context.onBox(subspace, make, options);
}
