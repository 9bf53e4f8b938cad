import { clamp } from '../../math/vector.js';
import type { Random } from '../../random/random.js';
import { serializable } from '../../snapshot.js';
import { Batch } from '../batch.js';
import { type Axis, defaultStart, positionOf, spreadAt, valueAt } from './axis.js';

/** The deviation of a uniform draw from a range of 1. */
export const UNIFORM_SPREAD = 1 / Math.sqrt(12);
/** An unbounded axis counts as this many of its spreads wide. By judgement. */
const SPREADS_PER_RANGE = 5;
/** People write a bound this large to mean none. It still holds, but sets no scale. */
const HUGE_BOUND = 1e20;

/**
 * The free real coordinates, each divided by its range, which is where the algorithms for reals work. They are not
 * shifted: a value near zero in a wide range keeps its digits.
 */
export class ScaledBox {
  readonly size: number;
  readonly lower: Float64Array;
  readonly upper: Float64Array;
  readonly start: Float64Array;
  /** What the other coordinates of a point are held at. */
  readonly template: Float64Array;
  readonly axes: Axis[];
  readonly isFinite: boolean;
  private readonly unit: Float64Array;
  /** True where a point is its scaled coordinates times their units, and no more. */
  private readonly isPlain: boolean;
  /** The spread that the user gave, scaled; NaN for none. */
  private readonly givenSpread: Float64Array;

  constructor(axes: Axis[], dimension: number) {
    this.axes = axes.filter((axis) => axis.lower < axis.upper).map(withoutHugeBounds);
    this.size = this.axes.length;
    this.unit = Float64Array.from(this.axes, rangeOf);
    this.lower = this.unit.map((unit, j) => this.axes[j].lower / unit);
    this.upper = this.unit.map((unit, j) => this.axes[j].upper / unit);
    this.start = this.unit.map((unit, j) => this.axes[j].start / unit);
    this.givenSpread = this.unit.map((unit, j) =>
      this.axes[j].isSpreadGiven ? this.axes[j].spread / unit : NaN,
    );
    this.isFinite = this.axes.every((_, j) => this.isBounded(j));
    this.isPlain =
      this.size === dimension &&
      this.axes.every(
        (axis) => axis.lower === axis.lowerValue && axis.upper === axis.upperValue && !axis.log,
      );
    this.template = new Float64Array(dimension);
    for (const axis of axes) this.template[axis.index] = valueAt(axis, axis.start);
  }

  get isStartGiven(): boolean {
    return this.axes.some((axis) => axis.isStartGiven);
  }

  isBounded(j: number): boolean {
    return Number.isFinite(this.upper[j] - this.lower[j]);
  }

  /** The range that a search about `scaled` should assume: 1 or, far out on an unbounded axis, its distance from the start. */
  rangeAt(j: number, scaled: number): number {
    return this.isBounded(j) ? 1 : Math.max(1, Math.abs(scaled - this.start[j]));
  }

  /** The user's spreads, and `otherwise` where none was given. */
  spreads(otherwise: number): Float64Array {
    return this.givenSpread.map((spread) => (Number.isNaN(spread) ? otherwise : Math.min(spread, 1)));
  }

  /** A coordinate's size, for choosing steps. Far from zero in a narrow range, the range counts as much. */
  magnitude(j: number, scaled: number): number {
    const size = Math.abs(scaled);
    return size > 1 && this.isBounded(j) ? Math.sqrt(size) : size;
  }

  clamp(j: number, scaled: number): number {
    return clamp(scaled, this.lower[j], this.upper[j]);
  }

  /** Uniform where the axis is bounded, and otherwise normal about `centre`, `reach` ranges wide. */
  draw(j: number, random: Random, centre: number, reach: number): number {
    if (this.isBounded(j)) return this.clamp(j, this.lower[j] + random.uniform());
    const drawn = centre + (reach * this.rangeAt(j, centre) * random.normal()) / SPREADS_PER_RANGE;
    const reflected = 2 * this.clamp(j, drawn) - drawn;
    return this.clamp(j, reflected);
  }

  /** Writes scaled point `from` of `source` as the whole point `to` of `target`. */
  expand(source: Batch, from: number, target: Batch, to: number): void {
    const { size, isPlain, lower, upper, unit } = this;
    const row = to * target.dimension;
    if (size < target.dimension) target.points.set(this.template, row);
    const scaled = source.points;
    const { points } = target;
    for (let j = 0; j < size; j++) {
      const x = scaled[from * size + j];
      // Strictly inside the scaled bounds, the rounded product cannot pass the bounds themselves.
      if (isPlain && x > lower[j] && x < upper[j]) points[row + j] = x * unit[j];
      else points[row + this.axes[j].index] = this.value(j, x);
    }
  }

  /** `expand` for a whole batch. */
  expandAll(source: Batch, target: Batch, isClearOfBounds = false): void {
    if (!(this.isPlain && isClearOfBounds)) {
      for (let i = 0; i < source.size; i++) this.expand(source, i, target, i);
      return;
    }
    const { size, unit } = this;
    const scaled = source.points;
    const { points } = target;
    for (let at = 0; at < source.size * size; )
      for (let j = 0; j < size; j++, at++) points[at] = scaled[at] * unit[j];
  }

  /** The scaled coordinates of a whole point. */
  reduce(point: Float64Array): Float64Array {
    return this.unit.map((_, j) => this.scaledAt(j, point));
  }

  scaledAt(j: number, point: Float64Array): number {
    const axis = this.axes[j];
    return this.clamp(j, positionOf(axis, point[axis.index]) / this.unit[j]);
  }

  /** `reduce` for a whole batch, with its results. `by` stands in for this box where points need more than scaling. */
  reduceAll(whole: Batch, by: Pick<ScaledBox, 'reduce'> = this): Batch {
    const scaled = new Batch(this.size, whole.size);
    scaled.copyResults(whole);
    for (let i = 0; i < whole.size; i++) scaled.pointAt(i).set(by.reduce(whole.pointAt(i)));
    return scaled;
  }

  /** Writes a scaled mean and standard deviation in the variables' own units. */
  describe(centre: Float64Array, spread: Float64Array, mean: Float64Array, sigma: Float64Array): void {
    if (this.size < mean.length) mean.set(this.template);
    for (let j = 0; j < this.size; j++) {
      const axis = this.axes[j];
      // Folded into the bounds, no distribution is wider than half the range.
      const shown = this.isBounded(j) ? Math.min(0.5, spread[j]) : spread[j];
      mean[axis.index] = this.value(j, centre[j]);
      sigma[axis.index] = spreadAt(axis, mean[axis.index], shown * this.unit[j]);
    }
  }

  private value(j: number, scaled: number): number {
    const axis = this.axes[j];
    // Scaling back may round to just inside a bound.
    if (scaled <= this.lower[j]) return axis.lowerValue;
    if (scaled >= this.upper[j]) return axis.upperValue;
    return clamp(valueAt(axis, scaled * this.unit[j]), axis.lowerValue, axis.upperValue);
  }
}
serializable('ScaledBox', ScaledBox);

function withoutHugeBounds(axis: Axis): Axis {
  const isNearZero = axis.lower < Math.sqrt(HUGE_BOUND) && axis.upper > -Math.sqrt(HUGE_BOUND);
  const lower = isNearZero && axis.lower <= -HUGE_BOUND ? -Infinity : axis.lower;
  const upper = isNearZero && axis.upper >= HUGE_BOUND ? Infinity : axis.upper;
  return { ...axis, lower, upper, start: axis.isStartGiven ? axis.start : defaultStart(lower, upper) };
}

function rangeOf(axis: Axis): number {
  if (Number.isFinite(axis.upper - axis.lower)) return axis.upper - axis.lower;
  return (
    SPREADS_PER_RANGE * (axis.isSpreadGiven || axis.log ? axis.spread : Math.max(1, Math.abs(axis.start) / 2))
  );
}
