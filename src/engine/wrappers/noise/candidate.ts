import { Batch } from '../../core/batch.js';
import { average, repeat, varianceOf } from '../../core/statistics.js';
import { serializable } from '../../snapshot.js';

/** A point that may become the answer, with the results of evaluations that had no part in choosing it. */
export class Candidate {
  /** A batch of one. */
  readonly held: Batch;
  /** The variance of one evaluation. */
  variance = NaN;
  count = 0;
  private from = 0;
  private asked = 0;

  constructor(point: Float64Array) {
    this.held = Batch.of(point);
  }

  get point(): Float64Array {
    return this.held.points;
  }

  get value(): number {
    return this.held.values[0];
  }

  get standardError(): number {
    return Math.sqrt(this.variance / this.count);
  }

  /** Takes `count` rows of the batch from `from` on. Returns the next free row. */
  ask(batch: Batch, from: number, count: number): number {
    repeat(this.held, 0, batch, from, count);
    this.from = from;
    this.asked = count;
    return from + count;
  }

  /** Replaces its results with those of its rows. */
  read(batch: Batch): void {
    this.count = average(batch, this.from, this.asked, this.held, 0);
    this.variance = varianceOf(batch, this.from, this.from + this.asked);
  }

  isAt(point: Float64Array): boolean {
    return this.point.every((x, j) => x === point[j]);
  }

  /** The violation beyond the tolerance; infinite for a point that failed. */
  excess(tolerance: number): number {
    return this.count > 0 ? Math.max(0, this.held.violations[0] - tolerance) : Infinity;
  }

  /** Whether it is less violating, or better by `margin` standard errors of the difference. */
  beats(other: Candidate, margin: number, tolerance: number): boolean {
    if (this.excess(tolerance) !== other.excess(tolerance))
      return this.excess(tolerance) < other.excess(tolerance);
    const doubt = Math.hypot(this.standardError, other.standardError) || 0;
    return this.value + margin * doubt < other.value;
  }
}
serializable('Candidate', Candidate);

export function withoutRepeats(candidates: Candidate[]): Candidate[] {
  return candidates.filter(
    (candidate, i) => candidates.findIndex((other) => other.isAt(candidate.point)) === i,
  );
}
