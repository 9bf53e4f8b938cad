import type { Batch } from '../../core/batch.js';
import type { Block, Space } from '../../core/space/space.js';
import { costOf } from '../../distributions/budgeted-bernoulli.js';
import { serializable } from '../../snapshot.js';
import type { Position } from './moves/neighbourhood.js';

/** A point that makes local moves, with its results. */
export class Walker implements Position {
  /** A batch of one. */
  readonly at: Batch;
  readonly places: Int32Array;
  readonly spent: Float64Array;
  private readonly blocks: Block[];

  constructor(space: Space, source: Batch, index: number) {
    this.at = source.single(index);
    this.places = new Int32Array(space.dimension);
    this.spent = new Float64Array(space.dimension);
    this.blocks = space.blocks.filter(
      ({ kind }) => kind === 'tour' || kind === 'permutation' || kind === 'subset',
    );
    this.moveTo(source, index);
  }

  get point(): Float64Array {
    return this.at.points;
  }

  moveTo(source: Batch, index: number): void {
    this.at.copy(0, source, index);
    const { point, places } = this;
    for (const block of this.blocks) {
      const { offset, size } = block;
      if (block.kind === 'subset') this.spent[offset] = costOf(block, point, offset);
      else for (let place = 0; place < size; place++) places[offset + point[offset + place]] = place;
    }
  }
}
serializable('Walker', Walker);
