import type { Best } from '../../core/best.js';
import { fingerprint } from '../../core/evaluation-cache.js';
import { isContinuous } from '../../core/space/space.js';
import { sumOf } from '../../math/vector.js';
import { drawIndex } from '../../random/categorical.js';
import { serializable } from '../../snapshot.js';
import type { AnnealingContext } from './context.js';
import { type MoveKind, type MoveSelection, proposeKind } from './move-selection.js';
import { Change } from './moves/neighbourhood.js';
import { Walker } from './walker.js';

const ATTEMPTS = 90; // Up to three moves, by the next constant. By judgement.
/** After this many attempts that met a known discrete part, a neighbour is made of one move more. */
const ATTEMPTS_PER_LENGTH = 30;

/** Discrete moves that look bad until the reals have followed: each gives the start of a polish. */
export class DiscreteNeighbours {
  private readonly context: AnnealingContext;
  private readonly selection: MoveSelection;
  private readonly kinds: MoveKind[];
  private readonly tried = new Set<number>();

  constructor(context: AnnealingContext, selection: MoveSelection) {
    this.context = context;
    this.selection = selection;
    this.kinds = selection.kinds.filter((kind) => !kind.isContinuous);
  }

  /** A point near `from` whose discrete part has not been tried, if one turns up. */
  next(from: Best): Float64Array | undefined {
    const { space, random, branches } = this.context;
    const walker = new Walker(space, from.held, 0);
    const change = new Change();
    this.tried.add(this.keyOf(walker));
    for (let attempt = 0; attempt < ATTEMPTS; attempt++) {
      walker.moveTo(from.held, 0);
      for (let moves = 0; moves <= Math.floor(attempt / ATTEMPTS_PER_LENGTH); moves++) {
        this.selection.restrictTo(walker.point);
        const kind = this.pick();
        const moved = walker.at.single(0);
        change.count = 0;
        if (!proposeKind(kind, walker, random, change) || !kind.moves.apply(moved.points)) continue;
        branches?.complete(walker.point, moved.points, random);
        walker.moveTo(moved, 0);
      }
      const key = this.keyOf(walker);
      if (this.tried.has(key)) continue;
      this.tried.add(key);
      return walker.point;
    }
    return undefined;
  }

  private pick(): MoveKind {
    const kinds = this.kinds.filter(({ freeShare }) => freeShare > 0);
    const shares = Float64Array.from(kinds, ({ usualShare, freeShare }) => usualShare * freeShare);
    return kinds[drawIndex(this.context.random, shares, sumOf(shares))];
  }

  private keyOf({ at }: Walker): number {
    const discrete = at.single(0);
    for (const block of this.context.space.blocks)
      if (isContinuous(block)) discrete.points.fill(0, block.offset, block.offset + block.size);
    return fingerprint(discrete, 0);
  }
}
serializable('DiscreteNeighbours', DiscreteNeighbours);
