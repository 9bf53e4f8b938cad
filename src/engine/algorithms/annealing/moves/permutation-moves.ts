import type { PermutationBlock } from '../../../core/space/space.js';
import { power } from '../../../math/power.js';
import type { Random } from '../../../random/random.js';
import { serializable } from '../../../snapshot.js';
import { Edits } from './edits.js';
import type { Change, Neighbourhood, Position } from './neighbourhood.js';
import { Shortlists } from './shortlists.js';

const PERMUTATION_MOVE = { swap: 0, insert: 1, reverse: 2, chain: 4 };

/**
 * Swaps two items; moves one elsewhere; reverses a stretch; moves a stretch elsewhere; or starts a chain, in which
 * a place takes a promising item, and the place that lost it does the same.
 */
export class PermutationMoves implements Neighbourhood {
  readonly size: number;
  readonly featureCount: number;
  readonly branching: number[];
  private readonly offset: number;
  private readonly items: Shortlists;
  private readonly edits = new Edits();

  constructor({ offset, size }: PermutationBlock) {
    this.offset = offset;
    this.size = size;
    this.featureCount = size * size;
    this.branching = [1, 1, 2, 4, 1].map((factor) => factor * Math.sqrt(size));
    this.items = new Shortlists(size);
  }

  propose(kind: number, from: Position, random: Random, change: Change): boolean {
    const { offset, size } = this;
    const { point } = from;
    this.edits.clear();
    if (kind === PERMUTATION_MOVE.chain) return this.proposeChain(from, random, change);
    // Near places may or may not be alike, so some moves are short ones.
    const isShort = random.uniform() < (kind === PERMUTATION_MOVE.swap ? 0.2 : 0.5);
    const span = isShort
      ? Math.floor(power(size, random.uniform()))
      : Math.ceil((size - 1) * (1 - Math.sqrt(random.uniform())));
    const first = random.below(size - span);
    const turn =
      kind === PERMUTATION_MOVE.insert ? (random.uniform() < 0.5 ? 1 : span) : 1 + random.below(span);
    for (let i = 0; i <= span; i += kind === PERMUTATION_MOVE.swap ? span : 1) {
      const source =
        kind === PERMUTATION_MOVE.swap || kind === PERMUTATION_MOVE.reverse
          ? span - i
          : (i + turn) % (span + 1);
      if (source !== i) this.put(first + i, point[offset + first + source], point, change);
    }
    return true;
  }

  apply(point: Float64Array): boolean {
    return this.edits.apply(point);
  }

  guide(effects: Float64Array, stride: number): void {
    const { size } = this;
    // An item that is cheap everywhere, as the effects may have it, is no better here than elsewhere.
    const usual = new Float64Array(size);
    for (let cell = 0; cell < size * size; cell++) usual[cell % size] += effects[cell * stride] / size;
    this.items.rank((place, keys) => {
      for (let item = 0; item < size; item++)
        keys[item] = effects[(place * size + item) * stride] - usual[item];
    });
  }

  private proposeChain({ point, places }: Position, random: Random, change: Change): boolean {
    const { offset } = this;
    const start = random.below(this.size);
    let place = start;
    do {
      const item = this.items.pick(place, random);
      const loser = places[offset + item];
      if (loser === place || this.edits.has(offset + loser)) break;
      this.put(place, item, point, change);
      place = loser;
    } while (random.uniform() < 0.7);
    if (place !== start) this.put(place, point[offset + start], point, change);
    return place !== start;
  }

  private put(place: number, item: number, point: Float64Array, change: Change): void {
    this.edits.set(this.offset + place, item);
    change.add(place * this.size + point[this.offset + place], -1);
    change.add(place * this.size + item, 1);
  }
}
serializable('PermutationMoves', PermutationMoves);
