import { serializable } from '../snapshot.js';
import { Batch } from './batch.js';

/** The best feasible point offered or, while there is none, the least violating. Penalties play no part. */
export class Best {
  /** A batch of one. */
  readonly held: Batch;
  readonly tolerance: number;
  /** The number that came with the point. */
  serial = -1;

  constructor(dimension: number, tolerance: number) {
    this.tolerance = tolerance;
    this.held = Batch.of(new Float64Array(dimension).fill(NaN));
    this.held.violations[0] = NaN;
  }

  get exists(): boolean {
    return this.held.succeeded(0);
  }

  get point(): Float64Array {
    return this.held.points;
  }

  get value(): number {
    return this.held.values[0];
  }

  get violation(): number {
    return this.held.violations[0];
  }

  get feasible(): boolean {
    return this.violation <= this.tolerance;
  }

  /** Keeps the point if it is better. Ties go to the lower `serial`, so the order of offers does not matter. */
  offer(batch: Batch, index: number, serial = Infinity): boolean {
    if (!batch.succeeded(index)) return false;
    if (this.exists) {
      const order = this.compare(batch.values[index], batch.violations[index]);
      if (order > 0 || (order === 0 && serial >= this.serial)) return false;
    }
    this.held.copy(0, batch, index);
    this.serial = serial;
    return true;
  }

  /** Offers every point of the batch. Returns whether one was better. */
  offerAll(batch: Batch): boolean {
    const { values, size } = batch;
    let isBetter = false;
    let toBeat = this.feasible ? this.value : Infinity;
    for (let i = 0; i < size; i++) {
      if (!(values[i] < toBeat && this.offer(batch, i))) continue;
      isBetter = true;
      if (this.feasible) toBeat = values[i];
    }
    return isBetter;
  }

  /** Negative where a point with this value and violation beats the one held. */
  compare(value: number, violation: number): number {
    const bothFeasible = violation <= this.tolerance && this.feasible;
    return bothFeasible || violation === this.violation ? value - this.value : violation - this.violation;
  }
}
serializable('Best', Best);
