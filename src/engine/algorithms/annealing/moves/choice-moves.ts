import type { ChoiceBlock } from '../../../core/space/space.js';
import type { Random } from '../../../random/random.js';
import { serializable } from '../../../snapshot.js';
import { Edits } from './edits.js';
import { another, type Change, type Neighbourhood, type Position } from './neighbourhood.js';

const CHOICE_MOVE = { replace: 0, swap: 1 };

/** Gives one place another value; swaps the values of two; or passes a value on and replaces it. */
export class ChoiceMoves implements Neighbourhood {
  readonly size: number;
  readonly featureCount: number;
  readonly branching: number[];
  private readonly block: ChoiceBlock;
  private readonly edits = new Edits();

  constructor(block: ChoiceBlock) {
    const others = block.count - 1;
    this.block = block;
    this.size = block.size;
    this.featureCount = block.size * block.count;
    this.branching = block.size > 1 ? [others, 4 * others, 10 * others] : [others];
  }

  propose(kind: number, { point }: Position, random: Random, change: Change): boolean {
    const { offset, size, count } = this.block;
    const place = random.below(size);
    const value = point[offset + place];
    this.edits.clear();
    if (kind === CHOICE_MOVE.replace) return this.set(place, another(value, count, random), point, change);
    const other = another(place, size, random);
    const replacement = kind === CHOICE_MOVE.swap ? point[offset + other] : another(value, count, random);
    return this.set(other, value, point, change) && this.set(place, replacement, point, change);
  }

  apply(point: Float64Array): boolean {
    return this.edits.apply(point);
  }

  private set(place: number, value: number, point: Float64Array, change: Change): boolean {
    const { offset, count } = this.block;
    this.edits.set(offset + place, value);
    change.add(place * count + point[offset + place], -1);
    change.add(place * count + value, 1);
    return value !== point[offset + place];
  }
}
serializable('ChoiceMoves', ChoiceMoves);
