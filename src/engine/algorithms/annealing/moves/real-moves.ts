import { type Axis, positionOf, valueAt } from '../../../core/space/axis.js';
import { power } from '../../../math/power.js';
import type { Random } from '../../../random/random.js';
import { serializable } from '../../../snapshot.js';
import { Edits } from './edits.js';
import type { Change, Neighbourhood, Position } from './neighbourhood.js';

/** Steps span this many decades below the range. Finer work is left to the polish. */
const DECADES = 2.5;

/** Moves one real, or several. */
export class RealMoves implements Neighbourhood {
  readonly size: number;
  readonly featureCount: number;
  readonly branching: number[];
  private readonly axes: Axis[];
  /** The numbers of the axes that the walker's point uses. */
  private free: number[];
  private readonly edits = new Edits();

  constructor(axes: Axis[]) {
    this.axes = axes.filter((axis) => axis.lower < axis.upper);
    this.size = this.axes.length;
    this.free = [...this.axes.keys()];
    this.featureCount = this.size;
    this.branching = this.size > 1 ? [1, 2] : [1];
  }

  restrict(isFree: Uint8Array): number {
    this.free = [...this.axes.keys()].filter((j) => isFree[this.axes[j].index]);
    return this.free.length;
  }

  propose(kind: number, { point }: Position, random: Random, change: Change): boolean {
    const share = power(10, -DECADES * random.uniform());
    this.edits.clear();
    for (let left = kind === 0 ? 1 : 2 + random.below(3); left > 0; left--) {
      const j = this.free[random.below(this.free.length)];
      const axis = this.axes[j];
      const from = positionOf(axis, point[axis.index]);
      const range =
        axis.upper - axis.lower < Infinity ? axis.upper - axis.lower : 3 * axis.spread + Math.abs(from);
      const value = valueAt(axis, from + share * range * random.normal());
      if (value === point[axis.index] || !Number.isFinite(value) || this.edits.has(axis.index)) continue;
      this.edits.set(axis.index, value);
      change.add(j, (positionOf(axis, value) - from) / axis.spread);
    }
    return change.count > 0;
  }

  apply(point: Float64Array): boolean {
    return this.edits.apply(point);
  }
}
serializable('RealMoves', RealMoves);
