import { Projection } from '../../constraints/projection.js';
import { Batch } from '../../core/batch.js';
import type { Axis } from '../../core/space/axis.js';
import { serializable } from '../../snapshot.js';

export const MOST_FEASIBILITY_STEPS = 16; // Newton's steps have failed if they need more.

/** Moves a point onto its constraints, an evaluation a step. Under noise no sample gets narrow enough to hit an equality. */
export class FeasibilitySteps {
  /** The least violating point reached. */
  readonly point: Float64Array;
  isOver = false;
  private readonly projection: Projection;
  /** Points around it, which give the constraints' slopes. */
  private readonly sample: Batch;
  private readonly step: Batch;
  private readonly tolerance: number;
  private violation = Infinity;
  private steps = 0;

  constructor(point: Float64Array, sample: Batch, axes: Axis[], tolerance: number) {
    this.point = point.slice();
    this.tolerance = tolerance;
    this.projection = new Projection(axes, point.length, tolerance);
    this.sample = new Batch(point.length);
    for (let i = 0; i < sample.size; i++) this.sample.append(sample, i);
    this.step = Batch.of(point);
  }

  ask(batch: Batch): void {
    batch.reset(1);
    batch.points.set(this.step.points);
  }

  tell(batch: Batch): void {
    const { sample, step, projection } = this;
    const hasGained = batch.succeeded(0) && batch.violations[0] < this.violation;
    if (hasGained) {
      this.violation = batch.violations[0];
      this.point.set(step.points);
    }
    this.isOver = !hasGained || this.violation <= this.tolerance || ++this.steps === MOST_FEASIBILITY_STEPS;
    if (this.isOver) return;
    sample.append(batch, 0);
    step.copy(0, batch, 0);
    projection.withdraw(step);
    projection.plan(sample, sample.size - 1);
    step.reset(1);
    projection.propose(step);
  }
}
serializable('FeasibilitySteps', FeasibilitySteps);
