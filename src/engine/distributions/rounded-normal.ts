import type { Batch } from '../core/batch.js';
import { axesOf, spreadAt, valueAt } from '../core/space/axis.js';
import { nearestOnGrid, stepSize, widened } from '../core/space/grid.js';
import type { IntegerBlock } from '../core/space/space.js';
import { square } from '../math/power.js';
import type { Random } from '../random/random.js';
import { serializable } from '../snapshot.js';
import { IndependentNormal } from './independent-normal.js';

/** Whole numbers or steps: truncated normals, rounded. */
export class RoundedNormal extends IndependentNormal {
  private readonly block: IntegerBlock;

  constructor(block: IntegerBlock) {
    super(axesOf(widened(block)));
    this.block = block;
  }

  override sample(batch: Batch, random: Random): void {
    super.sample(batch, random);
    const { points, dimension, size } = batch;
    const { block } = this;
    for (let at = block.offset; at < size * dimension; at += dimension) {
      for (let j = 0; j < block.size; j++) points[at + j] = nearestOnGrid(block, j, points[at + j]);
    }
  }

  /** Bounds the chance of rounding to another number by the normal tail bound, exp(−z²/2). */
  indecision(): number {
    const { block } = this;
    let largest = 0;
    for (const [j, axis] of this.axes.entries()) {
      const mean = valueAt(axis, this.mean[j]);
      const sigma = spreadAt(axis, mean, this.sigma[j]);
      const room = stepSize(block, j) / 2 - Math.abs(mean - nearestOnGrid(block, j, mean));
      if (sigma > 0) largest = Math.max(largest, Math.exp(-0.5 * square(room / sigma)));
    }
    return largest;
  }

  /** Leaves about this share of a step to chance, on whatever scale it is searched. */
  floor(share: number): void {
    const { axes, block, mean, sigma } = this;
    for (const [j, axis] of axes.entries()) {
      if (axis.lower < axis.upper)
        sigma[j] += (share * stepSize(block, j)) / spreadAt(axis, valueAt(axis, mean[j]), 1);
    }
  }
}
serializable('RoundedNormal', RoundedNormal);
