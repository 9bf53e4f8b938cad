import type { BinaryBlock, SubsetBlock } from '../../../core/space/space.js';
import { costOf } from '../../../distributions/budgeted-bernoulli.js';
import type { Random } from '../../../random/random.js';
import { serializable } from '../../../snapshot.js';
import { Edits } from './edits.js';
import type { Change, Neighbourhood, Position } from './neighbourhood.js';

const BIT_MOVE = { flip: 0, exchange: 1 };
const DRAWS_BEFORE_SCANNING = 8; // So many all miss only where few bits are of the kind wanted.

/** Flips one bit; exchanges a 1 and a 0; or does that and flips more. A subset then drops items until it fits. */
export class BitMoves implements Neighbourhood {
  readonly size: number;
  readonly featureCount: number;
  readonly branching: number[];
  private readonly block: BinaryBlock | SubsetBlock;
  private readonly edits = new Edits();
  private addedCost = 0;

  constructor(block: BinaryBlock | SubsetBlock) {
    this.block = block;
    this.size = block.size;
    this.featureCount = block.size;
    this.branching = [1, 8, 40];
  }

  propose(kind: number, { point, spent }: Position, random: Random, change: Change): boolean {
    const { block } = this;
    this.edits.clear();
    this.addedCost = 0;
    if (kind === BIT_MOVE.flip) this.flip(random.below(this.size), point, change);
    else {
      if (!this.flipOne(0, point, random, change) || !this.flipOne(1, point, random, change)) return false;
      if (kind !== BIT_MOVE.exchange)
        do this.flipOne(random.below(2), point, random, change);
        while (random.uniform() < 0.3);
    }
    if (block.kind === 'binary') return true;
    while (spent[block.offset] + this.addedCost > block.budget * (1 + 1e-12)) {
      if (!this.flipOne(1, point, random, change)) return false;
    }
    return true;
  }

  apply(point: Float64Array): boolean {
    const { block } = this;
    this.edits.apply(point);
    return block.kind === 'binary' || costOf(block, point, block.offset) <= block.budget;
  }

  /** Flips a bit that now has this value, if there is one that the move has not touched. */
  private flipOne(value: number, point: Float64Array, random: Random, change: Change): boolean {
    const { offset, size } = this.block;
    let j = 0;
    for (let draws = 0; draws < DRAWS_BEFORE_SCANNING + size; draws++) {
      j = draws < DRAWS_BEFORE_SCANNING ? random.below(size) : (j + 1) % size;
      if (point[offset + j] !== value || this.edits.has(offset + j)) continue;
      this.flip(j, point, change);
      return true;
    }
    return false;
  }

  private flip(j: number, point: Float64Array, change: Change): void {
    const { block } = this;
    const bit = point[block.offset + j];
    this.edits.set(block.offset + j, 1 - bit);
    change.add(j, 1 - 2 * bit);
    if (block.kind === 'subset') this.addedCost += (1 - 2 * bit) * block.costs[j];
  }
}
serializable('BitMoves', BitMoves);
