import type { Search } from '../engine/core/search.js';
import { serializable } from '../engine/snapshot.js';
import type { Outputs } from '../problem/evaluation.js';

/** Follows the outputs at the best point. */
export class BestOutputs {
  current: Outputs | undefined = undefined;
  /** Those of the batch in progress, by index. */
  private readonly ofBatch = new Map<number, Outputs>();

  note(index: number, outputs: Outputs | undefined, isBest: boolean): void {
    if (isBest) this.current = outputs;
    if (outputs) this.ofBatch.set(index, outputs);
  }

  /** Under noise the method names the best point, and its outputs are those of the last evaluation there. */
  closeBatch({ method, batch, progress: { best } }: Search, hasBestMoved: boolean): void {
    if (hasBestMoved) this.current = undefined;
    if (this.ofBatch.size === 0) return;
    if (method.namesBest) {
      const n = batch.dimension;
      for (const [index, outputs] of this.ofBatch) {
        if (best.point.every((x, j) => x === batch.points[index * n + j])) this.current = outputs;
      }
    }
    this.ofBatch.clear();
  }
}
serializable('BestOutputs', BestOutputs);
