import { Batch } from '../core/batch.js';
import { type Axis, positionOf, valueAt } from '../core/space/axis.js';
import { identity } from '../math/cholesky.js';
import { LeastSquares } from '../math/least-squares.js';
import { solveQuadraticProgram } from '../math/quadratic-program.js';
import { serializable } from '../snapshot.js';

/**
 * Newton steps onto the constraints, one an iteration, with slopes fitted to the sample at no extra cost.
 * Independent normal samples come near a curved equality, but almost never within a tight tolerance of it.
 */
export class Projection {
  private readonly axes: Axis[];
  private readonly tolerance: number;
  /** The point that the last step started from, and then that step's end. */
  private readonly trial: Batch;
  private hasTrial = false;

  constructor(axes: Axis[], dimension: number, tolerance: number) {
    this.axes = axes.filter((axis) => axis.lower < axis.upper);
    this.tolerance = tolerance;
    this.trial = new Batch(dimension, 1);
  }

  /** Puts the pending step, if any, in place of the batch's last point. */
  propose(batch: Batch): void {
    if (this.hasTrial) batch.points.set(this.trial.points, (batch.size - 1) * batch.dimension);
  }

  /** Takes that point out of the batch again: it was not drawn, so it must not shape the distribution. */
  withdraw(batch: Batch): void {
    if (!this.hasTrial) return;
    const violationBefore = this.trial.violations[0];
    this.trial.copy(0, batch, --batch.size);
    const violation = this.trial.violations[0];
    this.hasTrial = this.trial.succeeded(0) && violation > this.tolerance && violation < violationBefore / 2;
  }

  /** Prepares the next step: onward from the last while that gains, and otherwise from the sample's leader. */
  plan(sample: Batch, leader: number): void {
    if (!this.hasTrial) this.trial.copy(0, sample, leader);
    const canFit = this.axes.length > 0 && sample.countSucceeded() > this.axes.length + 1;
    this.hasTrial = canFit && this.trial.violations[0] > this.tolerance && this.step(sample);
  }

  private step(sample: Batch): boolean {
    const { axes, trial } = this;
    const n = axes.length;
    const origin = Float64Array.from(axes, (axis) => positionOf(axis, trial.points[axis.index]));
    const { rows, scale } = this.fitSlopes(sample, origin);
    if (!rows) return false;
    const solution = solveQuadraticProgram(identity(n), {
      gradient: new Float64Array(n),
      rows,
      residuals: trial.constraints,
      inequalityCount: trial.inequalityCount,
      lower: origin.map((position, j) => (axes[j].lower - position) / scale[j]),
      upper: origin.map((position, j) => (axes[j].upper - position) / scale[j]),
    });
    if (!solution) return false;
    for (const [j, axis] of axes.entries())
      trial.points[axis.index] = valueAt(axis, origin[j] + scale[j] * solution.step[j]);
    return true;
  }

  /** Each constraint's slopes, per unit of `scale`: the sample's mean distance from the origin on each axis. */
  private fitSlopes(
    sample: Batch,
    origin: Float64Array,
  ): { rows: Float64Array[] | undefined; scale: Float64Array } {
    const { axes } = this;
    const n = axes.length;
    const offset = (i: number, j: number): number =>
      positionOf(axes[j], sample.points[i * sample.dimension + axes[j].index]) - origin[j];
    const scale = new Float64Array(n).fill(Number.MIN_VALUE);
    for (let i = 0; i < sample.size; i++)
      for (let j = 0; j < n; j++) scale[j] += Math.abs(offset(i, j)) / sample.size;
    const fit = new LeastSquares(n + 1, sample.constraintCount);
    const features = new Float64Array(n + 1).fill(1);
    for (let i = 0; i < sample.size; i++) {
      for (let j = 0; j < n; j++) features[j] = offset(i, j) / scale[j];
      if (sample.succeeded(i)) fit.add(features, sample.constraints, i * sample.constraintCount);
    }
    return { rows: fit.solve()?.map((coefficients) => coefficients.slice(0, n)), scale };
  }
}
serializable('Projection', Projection);
