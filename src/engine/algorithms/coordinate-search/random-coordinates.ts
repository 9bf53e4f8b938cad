// Random coordinate search, after S. Wright, "Coordinate descent algorithms", Mathematical Programming 151 (2015).
import type { Progress, Traits } from '../../core/algorithm.js';
import type { Batch } from '../../core/batch.js';
import { BoxAlgorithm, type BoxContext, MOST_PROBED_VARIABLES } from '../../core/box-algorithm.js';
import { betterHalf, type Elites } from '../../core/elites.js';
import { power } from '../../math/power.js';
import { serializable } from '../../snapshot.js';
import { effortEnding } from '../../stopping/effort.js';

/** In sweeps. Tuned on BBOB. */
const EFFORT = { allowed: 100, patience: 10 };

/** Moves single coordinates of the best point, near and far: the way out of a local optimum that is nearly separable. */
export class RandomCoordinates extends BoxAlgorithm {
  readonly phase = 'coordinates';
  private centreValue = NaN;
  /** All the moves that gained in the last sweep, made together. */
  private combined: Float64Array | undefined = undefined;
  private sweeps = 0;
  private lastGainAt = 0;

  static suits({ continuous, isConstrained, isNoisy }: Traits): boolean {
    return continuous > 0 && continuous <= MOST_PROBED_VARIABLES && !isConstrained && !isNoisy;
  }

  constructor(context: BoxContext) {
    super(context, context.best.point.slice());
  }

  ask(trial: Batch, _: Progress, width = 1): void {
    const { box, random, best } = this.context;
    const { centre, combined } = this;
    const n = box.size;
    centre.set(best.point);
    this.centreValue = best.value;
    const moves = n * Math.max(Math.ceil(4 / n), Math.floor(width / n));
    trial.reset(combined ? moves + 1 : moves);
    for (let i = 0; i < moves; i++) {
      const j = i % n;
      const near = centre[j] + 0.3 * power(10, -1.5 * random.uniform()) * random.normal();
      const position = random.uniform() < 0.5 ? box.draw(j, random, centre[j], 1) : box.clamp(j, near);
      trial.points.set(centre, i * n);
      trial.points[i * n + j] = position;
      this.spread[j] = Math.abs(position - centre[j]);
    }
    if (combined) trial.points.set(combined, moves * n);
  }

  tell(trial: Batch): Elites {
    const n = this.centre.length;
    const moves = this.combined ? trial.size - 1 : trial.size;
    const combined = this.centre.slice();
    let gains = 0;
    for (let i = 0; i < moves; i++) {
      if (!(trial.values[i] < this.centreValue)) continue;
      combined[i % n] = trial.points[i * n + (i % n)];
      gains++;
    }
    this.combined = gains > 1 ? combined : undefined;
    this.sweeps++;
    if (gains > 0) this.lastGainAt = this.sweeps;
    this.reason = effortEnding({ ...EFFORT, used: this.sweeps, lastGainAt: this.lastGainAt });
    return betterHalf(trial);
  }
}
serializable('RandomCoordinates', RandomCoordinates);
