// Where descents begin. Lengths are shares of the ranges, and are tuned on BBOB.
import { BfgsSqp } from '../../algorithms/bfgs-sqp/bfgs-sqp.js';
import type { Algorithm } from '../../core/algorithm.js';
import { Batch } from '../../core/batch.js';
import type { BoxContext } from '../../core/box-algorithm.js';
import { largestMagnitude } from '../../math/vector.js';
import { serializable } from '../../snapshot.js';
import type { Subspace } from '../../wrappers/subspace/subspace.js';
import type { BoxOptions, PortfolioContext } from '../context.js';
import { type Episode, Single, type StepResult } from '../episode.js';
import { anywhere, atAnyMagnitude, nearBest } from './starting-points.js';

/** The length of a descent's first step. */
export const REACH = { first: 0.4, restart: 0.1, afterMoves: 0.05, polish: 0.01 };
/** The most by which a descent's start is moved from the best point. */
const SHAKE = { nearby: 0.3, close: 0.05 };

/** A descent on the continuous coordinates of one whole point, whose results may be known. */
export function descendFrom(
  context: PortfolioContext,
  from: Batch,
  reach: number,
  {
    subspace = context.subspace('continuous', from.points),
    ...options
  }: BoxOptions & { subspace?: Subspace } = {},
): Algorithm {
  const make = (box: BoxContext): BfgsSqp => new BfgsSqp(box, subspace.reduceAll(from), reach);
  return context.onBox(subspace, make, { ...options, template: from.points });
}

function descendFromDraw(
  context: PortfolioContext,
  draw: (box: BoxContext) => Float64Array,
  reach: number,
): Episode {
  return new Single(
    context.onBox(context.subspace('continuous'), (box) => new BfgsSqp(box, Batch.of(draw(box)), reach)),
  );
}

/** The first is from the best point, the rest from new places. */
export function restartedDescent(context: PortfolioContext, index: number): Episode {
  if (index > 0) return descendFromDraw(context, index % 3 === 0 ? atAnyMagnitude : anywhere, REACH.restart);
  const reach = largestMagnitude(context.subspace('continuous').box.spreads(REACH.first));
  return new Single(descendFrom(context, context.best.held, reach));
}

export function nearbyDescent(context: PortfolioContext): Episode {
  return descendFromDraw(context, (box) => nearBest(box, SHAKE.nearby), REACH.restart);
}

export function closeDescent(context: PortfolioContext): Episode {
  return descendFromDraw(context, (box) => nearBest(box, SHAKE.close), REACH.polish);
}

/** An algorithm, then a descent for the last digits. One that has only paused goes on unless the descent converges. */
export class Polished implements Episode {
  isConclusive = true;
  private readonly context: PortfolioContext;
  private readonly search: Algorithm;
  /** How the search ended, while its polish runs. */
  private searched: StepResult | undefined = undefined;

  constructor(context: PortfolioContext, search: Algorithm) {
    this.context = context;
    this.search = search;
  }

  next(last?: StepResult): Algorithm | undefined {
    const { context, search, searched } = this;
    if (!last) return search;
    this.searched = undefined;
    if (searched) {
      this.isConclusive = !context.isConstrained || last.ending !== 'stuck';
      return searched.ending === 'paused' && last.ending !== 'converged' ? search : undefined;
    }
    // A Lagrangian's mean lies near the constraints, on either side: the best feasible point may be far behind it.
    const from = context.isConstrained ? Batch.of(last.centre) : last.found.held;
    const isPaused = last.ending === 'paused';
    const isWorthIt = isPaused || context.isConstrained || context.isLeading(last.found);
    if (!isWorthIt || !BfgsSqp.suits(context.traits(from.points))) return isPaused ? search : undefined;
    this.searched = last;
    return descendFrom(context, from, REACH.polish);
  }
}
serializable('Polished', Polished);
