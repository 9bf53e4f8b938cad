import { Batch } from '../../core/batch.js';
import { Best } from '../../core/best.js';
import { type Branch, branchesOf } from '../../core/space/branches.js';
import { canonicalize, isActive } from '../../core/space/conditions.js';
import type { Block, Space } from '../../core/space/space.js';
import { Product } from '../../distributions/product.js';
import type { Random } from '../../random/random.js';
import { serializable } from '../../snapshot.js';

/** The best point of each branch. A variable that comes back into use takes up its value from there. */
export class BranchRecords {
  readonly records: { branch: Branch; best: Best }[];
  private readonly space: Space;
  private readonly prior: Product;
  private readonly drawn: Batch;

  constructor(space: Space, tolerance: number) {
    this.space = space;
    this.records = branchesOf(space).map((branch) => ({
      branch,
      best: new Best(space.dimension, tolerance),
    }));
    this.prior = new Product(space);
    this.drawn = new Batch(space.dimension, 1);
  }

  offer(batch: Batch, index: number): void {
    const row = index * batch.dimension;
    for (const { branch, best } of this.records) {
      const { choice, values } = branch;
      if (isActive(choice, batch.points, row) && values.has(batch.points[row + choice.offset]))
        best.offer(batch, index);
    }
  }

  /**
   * Completes a move from `from` to `point`, and makes that canonical. Each variable that it has brought into use,
   * but for those `kept`, gets its best value so far or else a random one.
   */
  complete(from: Float64Array, point: Float64Array, random: Random, kept: number[] = []): void {
    let hasDrawn = false;
    for (const block of this.space.blocks) {
      if (isActive(block, from) || !isActive(block, point) || kept.includes(block.offset)) continue;
      const known = this.bestUsing(block);
      if (!known && !hasDrawn) this.prior.sample(this.drawn, random);
      hasDrawn ||= !known;
      const source = known?.point ?? this.drawn.points;
      point.set(source.subarray(block.offset, block.offset + block.size), block.offset);
    }
    canonicalize(this.space, point, 0);
  }

  private bestUsing(block: Block): Best | undefined {
    let leader: Best | undefined;
    for (const { best } of this.records) {
      if (!best.exists || !isActive(block, best.point)) continue;
      if (!leader || leader.compare(best.value, best.violation) < 0) leader = best;
    }
    return leader;
  }
}
serializable('BranchRecords', BranchRecords);
