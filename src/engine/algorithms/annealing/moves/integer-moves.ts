import { nearestOnGrid, stepCount, stepSize } from '../../../core/space/grid.js';
import type { IntegerBlock } from '../../../core/space/space.js';
import { power } from '../../../math/power.js';
import type { Random } from '../../../random/random.js';
import { serializable } from '../../../snapshot.js';
import { Edits } from './edits.js';
import { another, type Change, type Neighbourhood, type Position } from './neighbourhood.js';

const INTEGER_MOVE = { step: 0, leap: 1, transfer: 2 };
/** Towards an infinite bound, a leap goes up to this many times the number's size. By judgement. */
const UNBOUNDED_REACH = 10;

/** One element of a block. */
interface GridAxis {
  block: IntegerBlock;
  element: number;
  index: number;
  feature: number;
}

/** Moves one integer by a step; one by any distance; two by the same distance; or several, each by its own. */
export class IntegerMoves implements Neighbourhood {
  readonly size: number;
  readonly featureCount: number;
  readonly branching: number[];
  private readonly all: GridAxis[];
  /** Those that the walker's point uses. */
  private axes: GridAxis[];
  private readonly edits = new Edits();

  /** All the integers of a problem move together, since they are often declared one by one. */
  constructor(blocks: IntegerBlock[]) {
    this.all = blocks
      .flatMap((block) =>
        block.lower.map((_, element) => ({ block, element, index: block.offset + element })),
      )
      .filter(({ block, element }) => block.lower[element] < block.upper[element])
      .map((axis, feature) => ({ ...axis, feature }));
    this.axes = this.all;
    this.size = this.all.length;
    this.featureCount = this.size;
    this.branching = this.size > 1 ? [1, 3, 6, 10] : [1, 3];
  }

  restrict(isFree: Uint8Array): number {
    this.axes = this.all.filter(({ index }) => isFree[index]);
    return this.axes.length;
  }

  propose(kind: number, { point }: Position, random: Random, change: Change): boolean {
    const { axes } = this;
    const j = random.below(axes.length);
    const distance =
      kind === INTEGER_MOVE.step || (kind !== INTEGER_MOVE.leap && random.uniform() < 0.5)
        ? 1
        : this.distance(axes[j], point, random);
    this.edits.clear();
    if (!this.shift(axes[j], distance, point, random, change)) return false;
    if (kind === INTEGER_MOVE.step || kind === INTEGER_MOVE.leap || axes.length === 1) return true;
    do {
      const other = axes[another(j, axes.length, random)];
      this.shift(
        other,
        kind === INTEGER_MOVE.transfer ? distance : this.distance(other, point, random),
        point,
        random,
        change,
      );
    } while (random.uniform() < 0.3);
    return true;
  }

  apply(point: Float64Array): boolean {
    return this.edits.apply(point);
  }

  /** In steps. Every order of magnitude is as likely as any other: of the distance or, with `log`, of its ratio. */
  private distance({ block, element, index }: GridAxis, point: Float64Array, random: Random): number {
    const steps = stepCount(block, element);
    const size = Math.abs(point[index]) / stepSize(block, element);
    if (!block.log) {
      const reach = steps < Infinity ? steps : UNBOUNDED_REACH * (size + 10);
      return Math.floor(power(reach + 1, random.uniform()));
    }
    const shortest = Math.log1p(1 / size);
    const longest = Math.log(
      steps < Infinity ? block.upper[element] / block.lower[element] : UNBOUNDED_REACH,
    );
    return Math.max(1, Math.round(size * Math.expm1(shortest * power(longest / shortest, random.uniform()))));
  }

  private shift(
    axis: GridAxis,
    distance: number,
    point: Float64Array,
    random: Random,
    change: Change,
  ): boolean {
    const { block, element, index } = axis;
    if (this.edits.has(index)) return false;
    const from = point[index];
    const step = stepSize(block, element);
    const isUp = from === block.lower[element] || (from < block.upper[element] && random.uniform() < 0.5);
    const above = from + distance * step;
    // With `log`, a move down divides by what the move up would multiply by.
    const below = block.log ? Math.min(from - step, from * (from / above)) : from - distance * step;
    const value = nearestOnGrid(block, element, isUp ? above : below);
    if (value === from) return false;
    this.edits.set(index, value);
    change.add(axis.feature, block.log ? Math.log(value / from) : (value - from) / step);
    return true;
  }
}
serializable('IntegerMoves', IntegerMoves);
