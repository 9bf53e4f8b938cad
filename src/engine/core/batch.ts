import { serializable } from '../snapshot.js';

/** Shared, since a short episode makes a dozen batches and a typed array is slow to make. */
const EMPTY = new Float64Array(0);

/** Points and what came back for them. Values are to be minimized; a failed or pending one is NaN. */
export class Batch {
  readonly dimension: number;
  size = 0;
  /** Point i is `points[i·dimension ..]`. */
  points = EMPTY;
  values = EMPTY;
  /** The largest constraint violation of each point. */
  violations = EMPTY;
  /** Row i holds point i's inequalities, then its equalities. */
  constraints = EMPTY;
  inequalityCount = 0;
  constraintCount = 0;

  constructor(dimension: number, size = 0) {
    this.dimension = dimension;
    this.reset(size);
  }

  /** A batch of one point with no results. */
  static of(point: Float64Array): Batch {
    const batch = new Batch(point.length, 1);
    batch.points.set(point);
    return batch;
  }

  /** Makes room for `size` points with no results. */
  reset(size: number): void {
    this.reserve(size);
    this.size = size;
    for (let i = 0; i < size; i++) {
      this.values[i] = NaN;
      this.violations[i] = 0;
    }
  }

  /** The counts are known only once an evaluation has succeeded. */
  setConstraintCounts(inequalityCount: number, constraintCount: number): void {
    this.inequalityCount = inequalityCount;
    this.constraintCount = constraintCount;
    this.constraints = new Float64Array(this.values.length * constraintCount);
  }

  /** A batch of one point: a copy of this one's point `index`, with its results. */
  single(index: number): Batch {
    const batch = new Batch(this.dimension);
    batch.append(this, index);
    return batch;
  }

  /** Adds points `from` to `to` of `source`, with no results. */
  appendPoints(source: Batch, from: number, to: number): void {
    const { dimension: n, size } = this;
    this.reserve(size + to - from);
    this.size += to - from;
    this.points.set(source.points.subarray(from * n, to * n), size * n);
    this.values.fill(NaN, size, this.size);
    this.violations.fill(0, size, this.size);
  }

  /** Adds a copy of point `index` of `source`, with its results. */
  append(source: Batch, index: number): void {
    if (this.size === this.values.length) this.reserve(Math.max(1, 2 * this.size));
    this.copy(this.size++, source, index);
  }

  /** Overwrites point `place` with point `index` of `source`. */
  copy(place: number, source: Batch, index: number): void {
    const { dimension: n, constraintCount: m } = source;
    if (m !== this.constraintCount) this.setConstraintCounts(source.inequalityCount, m);
    const { points } = this;
    const copied = source.points;
    for (let j = 0, to = place * n, from = index * n; j < n; j++)
      points[(to + j) | 0] = copied[(from + j) | 0];
    for (let k = 0; k < m; k++) this.constraints[place * m + k] = source.constraints[index * m + k];
    this.values[place] = source.values[index];
    this.violations[place] = source.violations[index];
  }

  /** Takes the results of a batch from row `from` on. Its points may be in other coordinates. */
  copyResults(source: Batch, from = 0): void {
    const m = source.constraintCount;
    if (m !== this.constraintCount) this.setConstraintCounts(source.inequalityCount, m);
    for (let i = 0; i < this.size; i++) {
      this.values[i] = source.values[from + i];
      this.violations[i] = source.violations[from + i];
    }
    for (let k = 0; k < this.size * m; k++) this.constraints[k] = source.constraints[from * m + k];
  }

  /** A view of one point. */
  pointAt(index: number): Float64Array {
    return this.points.subarray(index * this.dimension, (index + 1) * this.dimension);
  }

  /** The points that succeeded, best first: the feasible by value, then the others by violation. */
  ranked(tolerance: number): number[] {
    const { values, violations } = this;
    const excess = (i: number): number => Math.max(0, violations[i] - tolerance);
    const succeeded = [...values.subarray(0, this.size).keys()].filter((i) => this.succeeded(i));
    return succeeded.sort((a, b) => excess(a) - excess(b) || values[a] - values[b]);
  }

  succeeded(index: number): boolean {
    return !Number.isNaN(this.values[index]);
  }

  countSucceeded(): number {
    let count = 0;
    for (let i = 0; i < this.size; i++) if (this.succeeded(i)) count++;
    return count;
  }

  private reserve(capacity: number): void {
    if (capacity <= this.values.length) return;
    this.points = grown(this.points, capacity * this.dimension);
    this.values = grown(this.values, capacity);
    this.violations = grown(this.violations, capacity);
    this.constraints = grown(this.constraints, capacity * this.constraintCount);
  }
}
serializable('Batch', Batch);

/** The largest violation; not finite where any constraint is not. */
export function violationOf(inequalities: ArrayLike<number>, equalities: ArrayLike<number>): number {
  let violation = 0;
  for (let k = 0; k < inequalities.length; k++) {
    violation = Math.max(violation, inequalities[k] === -Infinity ? NaN : inequalities[k]);
  }
  for (let k = 0; k < equalities.length; k++) violation = Math.max(violation, Math.abs(equalities[k]));
  return violation;
}

function grown(array: Float64Array, length: number): Float64Array<ArrayBuffer> {
  if (length === 0) return EMPTY;
  const larger = new Float64Array(length);
  larger.set(array);
  return larger;
}
