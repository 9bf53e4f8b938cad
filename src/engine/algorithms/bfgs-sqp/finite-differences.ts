import type { Batch } from '../../core/batch.js';
import type { ScaledBox } from '../../core/space/scaled-box.js';
import { clamp } from '../../math/vector.js';
import type { Hessian } from '../../quasi-newton/hessian.js';
import type { Slopes } from '../../quasi-newton/local-model.js';
import { serializable } from '../../snapshot.js';
import { ConjugateBasis } from './conjugate-basis.js';

/** Step lengths, as shares of a coordinate's scale. */
const FORWARD_STEP = 1e-8; // About √ε: Nocedal and Wright, section 8.1.
const CENTRAL_STEP = 1e-6; // About ∛ε.
const SHORTEST_STEP = 1e-13; // Some hundreds of units in the last place.
const LONGEST_STEP = 1e-5; // Tuned on BBOB.
/** On a rough objective, steps are at most this long. By judgement. */
const LONGEST_ROUGH_STEP = 0.05;
/** Along a flat direction they may be this many times the usual. By judgement. */
const ROUGH_STRETCH = 10;
/** A coordinate near zero is measured against this share of its range. Tuned on BBOB. */
const SMALLEST_SCALE = 0.01;

/**
 * Finite differences inside the bounds, all in one batch: point j probes for coordinate j, and point n + j too
 * where they are central. Once a Hessian is known, the probes follow its conjugate directions: along the axes,
 * the steep sides of a narrow valley would swamp the slope of its floor. A coordinate at a bound keeps its axis.
 */
export class FiniteDifferences {
  /** Central differences cost twice as much, so they wait until forward ones have failed. */
  isCentral = false;
  /** The noise, as a share of the outputs' change across the ranges; 0 where there is only that of floating point. */
  roughness = 0;
  private readonly box: ScaledBox;
  private readonly basis: ConjugateBasis;
  private readonly scales: Float64Array;
  /** For each coordinate, its probe's length along its conjugate direction; 0 where it probes its axis. */
  private readonly lengths: Float64Array;
  private readonly work: Float64Array;

  constructor(box: ScaledBox) {
    this.box = box;
    this.basis = new ConjugateBasis(box.size);
    this.scales = new Float64Array(box.size);
    this.lengths = new Float64Array(box.size);
    this.work = new Float64Array(box.size);
  }

  /** The usual step along an axis. With noise it balances that against the curvature: Nocedal and Wright, section 8.1. */
  private get usualStep(): number {
    const { roughness, isCentral } = this;
    const rough = Math.min(
      LONGEST_ROUGH_STEP,
      isCentral ? Math.cbrt(3 * roughness) : 2 * Math.sqrt(roughness),
    );
    return Math.max(rough, isCentral ? CENTRAL_STEP : FORWARD_STEP);
  }

  private get longestStep(): number {
    return this.roughness > 0
      ? Math.max(LONGEST_STEP, Math.min(LONGEST_ROUGH_STEP, ROUGH_STRETCH * this.usualStep))
      : LONGEST_STEP;
  }

  /** The size of each coordinate at a point, of which steps are shares. */
  scalesAt(point: Float64Array): Float64Array {
    for (let j = 0; j < point.length; j++) this.scales[j] = this.box.magnitude(j, point[j]) + SMALLEST_SCALE;
    return this.scales;
  }

  /** With a Hessian, each probe is just long enough for the curvature to raise the objective by `rise`. */
  write(point: Float64Array, trial: Batch, hessian: Hessian | undefined, rise: number): void {
    const { box, usualStep, longestStep } = this;
    const scales = this.scalesAt(point);
    const n = box.size;
    trial.reset(this.isCentral ? 2 * n : n);
    for (let i = 0; i < trial.size; i++) trial.points.set(point, i * n);
    const free: number[] = [];
    for (let j = 0; j < n; j++) {
      if (Math.min(point[j] - box.lower[j], box.upper[j] - point[j]) > 2 * longestStep * scales[j])
        free.push(j);
    }
    const length = Math.sqrt(2 * rise) * (this.isCentral ? 10 : 1);
    this.lengths.fill(0);
    if (hessian && this.basis.set(hessian, free)) this.writeConjugate(trial, length);
    for (let j = 0; j < n; j++) {
      if (this.lengths[j] > 0) continue;
      const fitted = hessian ? length / Math.sqrt(hessian.matrix[j * n + j]) / scales[j] : usualStep;
      this.writeAxis(point[j], trial, j, scales[j] * clamp(fitted, SHORTEST_STEP, longestStep));
    }
  }

  /** `base` holds the point with its results. A direction whose probes all failed gets no slope. */
  read(base: Batch, trial: Batch): Slopes {
    const n = this.box.size;
    const m = base.constraintCount;
    const gradient = new Float64Array(n);
    const rows = Array.from({ length: m }, () => new Float64Array(n));
    for (let i = 0; i < trial.size; i++) {
      const j = i % n;
      const weight = slopeWeight(this.offset(base, trial, i), this.offset(base, trial, i < n ? i + n : j));
      if (weight === 0) continue;
      gradient[j] += weight * (trial.values[i] - base.values[0]);
      for (let k = 0; k < m; k++) rows[k][j] += weight * (trial.constraints[i * m + k] - base.constraints[k]);
    }
    if (this.lengths.some((length) => length > 0)) {
      for (const slopes of [gradient, ...rows]) this.basis.slopesToAxes(slopes);
    }
    return { gradient, rows };
  }

  private writeConjugate(trial: Batch, length: number): void {
    const { basis, scales, work, longestStep } = this;
    const { free } = basis;
    const n = this.box.size;
    for (let k = 0; k < free.length; k++) {
      basis.direction(k, work);
      let extent = 0;
      for (let a = 0; a <= k; a++) extent = Math.max(extent, Math.abs(work[a]) / scales[free[a]]);
      const allowed = clamp(length, SHORTEST_STEP / extent, longestStep / extent);
      if (!(allowed > 0 && allowed < Infinity)) continue;
      const row = free[k] * n;
      for (let a = 0; a <= k; a++) trial.points[row + free[a]] += allowed * work[a];
      if (this.isCentral)
        for (let a = 0; a <= k; a++) trial.points[n * n + row + free[a]] -= allowed * work[a];
      this.lengths[free[k]] = allowed;
    }
  }

  private writeAxis(x: number, trial: Batch, j: number, length: number): void {
    const { box } = this;
    const n = box.size;
    const step = x + 2 * length <= box.upper[j] ? length : -length;
    trial.points[j * n + j] = box.clamp(j, x + step);
    if (!this.isCentral) return;
    trial.points[(n + j) * n + j] = box.clamp(
      j,
      x - step === box.clamp(j, x - step) ? x - step : x + 2 * step,
    );
  }

  /** How far point i lies along its direction; 0 where it is absent or failed. */
  private offset(base: Batch, trial: Batch, i: number): number {
    if (i >= trial.size || !trial.succeeded(i)) return 0;
    const n = this.box.size;
    const j = i % n;
    if (this.lengths[j] > 0) return i < n ? this.lengths[j] : -this.lengths[j];
    return trial.points[i * n + j] - base.points[j];
  }
}
serializable('FiniteDifferences', FiniteDifferences);

/** A probe's weight in the slope at 0 of the parabola through 0 and two offsets, or of the line where one is 0. */
function slopeWeight(own: number, other: number): number {
  if (own === 0) return 0;
  if (own === other) return 0.5 / own;
  return other === 0 ? 1 / own : other / (own * (other - own));
}
