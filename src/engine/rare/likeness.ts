import { square } from '../math/power.js';
import { selectSmallest } from '../math/select.js';
import { dotAt } from '../math/vector.js';
import type { Inputs } from './inputs.js';
import type { Cloud } from './weighing.js';

/** Finds the points of a cloud that stray from its mean in the same direction. */
export class Likeness {
  private readonly size: number;
  private readonly dimension: number;
  /** Each input's first feature, standardized over the cloud. */
  private readonly scores: Float64Array;

  constructor({ offsets, width }: Inputs, { features, rows }: Cloud) {
    const n = offsets.length;
    this.size = rows.length;
    this.dimension = n;
    this.scores = new Float64Array(rows.length * n);
    for (const [j, offset] of offsets.entries()) {
      let mean = 0;
      let variance = 0;
      for (const row of rows) mean += features[row * width + offset] / rows.length;
      for (const row of rows) variance += square(features[row * width + offset] - mean) / rows.length;
      if (!(variance > 0)) continue;
      const deviation = Math.sqrt(variance);
      for (let i = 0; i < rows.length; i++)
        this.scores[i * n + j] = (features[rows[i] * width + offset] - mean) / deviation;
    }
  }

  nearest(point: number, count: number): Int32Array {
    const { size, dimension: n, scores } = this;
    const keys = new Float64Array(size);
    for (let i = 0; i < size; i++) {
      keys[i] =
        -dotAt(scores, i * n, scores, point * n, n) / Math.sqrt(dotAt(scores, i * n, scores, i * n, n));
    }
    const order = new Int32Array(Math.min(count, size));
    selectSmallest(keys, size, order.length, order);
    return order;
  }
}
