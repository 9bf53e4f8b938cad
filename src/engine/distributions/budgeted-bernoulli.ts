import type { Batch } from '../core/batch.js';
import type { SubsetBlock } from '../core/space/space.js';
import type { Random } from '../random/random.js';
import { indices, shuffle } from '../random/shuffle.js';
import { serializable } from '../snapshot.js';
import { Bernoulli } from './bernoulli.js';

/** Bits drawn in random order, each only while the budget allows it: Botev et al. (2013), Algorithm 3.2. */
export class BudgetedBernoulli extends Bernoulli {
  private readonly block: SubsetBlock;
  private readonly turns: Int32Array;

  constructor(block: SubsetBlock) {
    super(block);
    this.block = block;
    this.turns = indices(block.size);
  }

  override sample({ points, dimension, size }: Batch, random: Random): void {
    const { block, turns, probabilities } = this;
    for (let at = this.offset; at < size * dimension; at += dimension) {
      let spent = 0;
      for (const item of shuffle(turns, random)) {
        const isBought = spent + block.costs[item] <= block.budget && random.uniform() < probabilities[item];
        points[at + item] = Number(isBought);
        if (isBought) spent += block.costs[item];
      }
      // Added in another order, the same costs may round to just above the budget.
      for (let turn = turns.length - 1; costOf(block, points, at) > block.budget; turn--)
        points[at + turns[turn]] = 0;
    }
  }
}
serializable('BudgetedBernoulli', BudgetedBernoulli);

/** The cost of the subset at `points[at]`, added in the order in which a user would. */
export function costOf({ costs }: SubsetBlock, points: Float64Array, at: number): number {
  let total = 0;
  for (let item = 0; item < costs.length; item++) total += costs[item] * points[at + item];
  return total;
}
