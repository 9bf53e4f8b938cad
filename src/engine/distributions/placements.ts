import type { PermutationBlock } from '../core/space/space.js';
import type { Random } from '../random/random.js';
import { indices, shuffle } from '../random/shuffle.js';
import { serializable } from '../snapshot.js';
import { Categorical } from './categorical.js';

/** Permutations: each place draws among the items left. The places go in random order, so none is favoured. */
export class Placements extends Categorical {
  private readonly turns: Int32Array;

  constructor({ offset, size }: PermutationBlock) {
    super({ offset, size, count: size });
    this.turns = indices(size);
  }

  protected override draw(points: Float64Array, at: number, random: Random): void {
    this.table.refill();
    for (const place of shuffle(this.turns, random)) points[at + place] = this.table.take(place, random);
  }
}
serializable('Placements', Placements);
