import type { WeightsBlock } from '../../../core/space/space.js';
import { power } from '../../../math/power.js';
import type { Random } from '../../../random/random.js';
import { serializable } from '../../../snapshot.js';
import { Edits } from './edits.js';
import { another, type Change, type Neighbourhood, type Position } from './neighbourhood.js';

/** Passes part of one weight, or all of it, to another. */
export class WeightMoves implements Neighbourhood {
  readonly size: number;
  readonly featureCount: number;
  readonly branching = [2];
  private readonly offset: number;
  private readonly edits = new Edits();

  constructor({ offset, size }: WeightsBlock) {
    this.offset = offset;
    this.size = size;
    this.featureCount = size;
  }

  propose(_kind: number, { point }: Position, random: Random, change: Change): boolean {
    const { offset, size, edits } = this;
    const giver = random.below(size);
    const taker = another(giver, size, random);
    const amount = Math.min(point[offset + giver], power(10, -2.5 * random.uniform()));
    edits.clear();
    edits.set(offset + giver, point[offset + giver] - amount);
    edits.set(offset + taker, Math.min(1, point[offset + taker] + amount));
    change.add(giver, -amount);
    change.add(taker, amount);
    return amount > 0;
  }

  apply(point: Float64Array): boolean {
    return this.edits.apply(point);
  }
}
serializable('WeightMoves', WeightMoves);
