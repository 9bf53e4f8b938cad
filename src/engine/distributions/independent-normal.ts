import type { Batch } from '../core/batch.js';
import type { Elites } from '../core/elites.js';
import { type Axis, positionOf, spreadAt, valueAt } from '../core/space/axis.js';
import type { Random } from '../random/random.js';
import { truncatedNormal } from '../random/truncated-normal.js';
import { serializable } from '../snapshot.js';
import type { Distribution, Smoothing } from './distribution.js';

/** Independent normal coordinates, each truncated to its bounds. */
export class IndependentNormal implements Distribution {
  protected readonly axes: Axis[];
  protected readonly mean: Float64Array;
  protected readonly sigma: Float64Array;
  // The axes' fields again, flat, for the sampling loop.
  private readonly lower: Float64Array;
  private readonly upper: Float64Array;
  private readonly indices: Int32Array;
  private readonly logAxes: Axis[];
  private readonly normals: Float64Array;

  constructor(axes: Axis[]) {
    this.axes = axes;
    this.mean = Float64Array.from(axes, (axis) => axis.start);
    this.sigma = Float64Array.from(axes, (axis) => axis.spread);
    this.lower = Float64Array.from(axes, (axis) => axis.lower);
    this.upper = Float64Array.from(axes, (axis) => axis.upper);
    this.indices = Int32Array.from(axes, (axis) => axis.index);
    this.logAxes = axes.filter((axis) => axis.log);
    this.normals = new Float64Array(axes.length);
  }

  sample(batch: Batch, random: Random): void {
    const { points, dimension, size } = batch;
    const reach = this.safeReach();
    for (let row = 0; row < size * dimension; row += dimension) {
      random.fillNormal(this.normals, this.normals.length);
      if (!this.place(points, row, reach)) this.redrawOutside(points, row, random);
    }
    for (const axis of this.logAxes) {
      for (let at = axis.index; at < size * dimension; at += dimension)
        points[at] = valueAt(axis, points[at]);
    }
  }

  update(elites: Elites, weights: Float64Array, smoothing: Smoothing): void {
    const { points, dimension } = elites.sample;
    const { order, count } = elites;
    for (let j = 0; j < this.axes.length; j++) {
      const axis = this.axes[j];
      const origin = this.mean[j];
      let shift = 0;
      for (let i = 0; i < count; i++) {
        shift += weights[i] * (positionOf(axis, points[order[i] * dimension + axis.index]) - origin);
      }
      let variance = 0;
      let effectiveShare = 1;
      for (let i = 0; i < count; i++) {
        const deviation = positionOf(axis, points[order[i] * dimension + axis.index]) - origin - shift;
        variance += weights[i] * deviation * deviation;
        effectiveShare -= weights[i] * weights[i];
      }
      if (axis.lower === axis.upper) continue;
      this.mean[j] += smoothing.location * shift;
      // Divided by N − 1, as in the papers' programs: with five elites, N would shrink σ by a tenth.
      const fitted = effectiveShare > 0 ? Math.sqrt(variance / effectiveShare) : 0;
      if (Number.isFinite(fitted)) this.sigma[j] += smoothing.spread * (fitted - this.sigma[j]);
    }
  }

  describe(mean: Float64Array, sigma: Float64Array): void {
    for (let j = 0; j < this.axes.length; j++) {
      const axis = this.axes[j];
      mean[axis.index] = valueAt(axis, this.mean[j]);
      sigma[axis.index] = spreadAt(axis, mean[axis.index], this.sigma[j]);
    }
  }

  largestSpread(): number {
    return this.sigma.reduce((largest, sigma) => Math.max(largest, sigma), 0);
  }

  inject(amount: number): void {
    for (let j = 0; j < this.sigma.length; j++) if (this.lower[j] < this.upper[j]) this.sigma[j] += amount;
  }

  /** How many σ every coordinate can go either way and stay inside its bounds. */
  private safeReach(): number {
    const { mean, sigma, lower, upper } = this;
    let reach = Infinity;
    for (let j = 0; j < mean.length; j++) {
      if (sigma[j] > 0) reach = Math.min(reach, Math.min(mean[j] - lower[j], upper[j] - mean[j]) / sigma[j]);
    }
    return 0.99 * reach;
  }

  /** Returns whether the draw is surely inside the bounds. Each array that this loop reads shows in a run's time. */
  private place(points: Float64Array, row: number, reach: number): boolean {
    const { mean, sigma, indices, normals } = this;
    const isInOrder = indices[indices.length - 1] === indices.length - 1;
    let isInside = true;
    for (let j = 0; j < normals.length; j++) {
      const z = normals[j];
      points[(row + (isInOrder ? j : indices[j])) | 0] = mean[j] + sigma[j] * z;
      if (!(Math.abs(z) < reach)) isInside = false;
    }
    return isInside;
  }

  /** Both a plain draw that lands inside and its replacement have the truncated law. */
  private redrawOutside(points: Float64Array, row: number, random: Random): void {
    const { mean, sigma, lower, upper, indices } = this;
    for (let j = 0; j < indices.length; j++) {
      const x = points[row + indices[j]];
      if (x >= lower[j] && x <= upper[j]) continue;
      points[row + indices[j]] = truncatedNormal(random, mean[j], sigma[j], lower[j], upper[j]);
    }
  }
}
serializable('IndependentNormal', IndependentNormal);
