// A Taylor series about a point, fitted as a Gaussian process. With few points it is the quadratic of least curvature,
// as in M. Powell's NEWUOA (2006). With more it gains cubic terms, and distant points count for less.
import { cholesky, solveLower, solveUpper } from '../../math/cholesky.js';
import { square } from '../../math/power.js';
import { addScaled, dot } from '../../math/vector.js';

// Prior variances, beside 1 for a product of two coordinates. A tenth or ten times each did as well in trials.
/** The slope is all but free. */
const SLOPE = 1e4;
/** Of each coordinate's own square, and of their sum. */
const SQUARES = 3;
const SPHERE = 1;
/** Of the fourth order and of the rest, each beside the order before it at the kernel's length. */
const DECLINE = { quartic: 0.5, rest: 0.2 };
/** Keeps the matrix positive definite, as a share of its diagonal. */
const JITTER = 1e-13;

export interface Shape {
  /** The length within which a quadratic holds. */
  length: number;
  /** The variances of the noise, and of a product of two coordinates. */
  noise: number;
  coupling: number;
}

/** The kernel of one shape, factored for some offsets from the centre. */
export class TaylorKernel {
  readonly isUsable: boolean;
  readonly shape: Shape;
  private readonly offsets: Float64Array[];
  private readonly cubic: number;
  private readonly quartic: number;
  private readonly rest: number;
  private readonly factor: Float64Array;
  /** That of the factor. */
  private readonly logDeterminant: number;
  private readonly norms: number[];

  constructor(offsets: Float64Array[], shape: Shape) {
    const { length, noise } = shape;
    const count = offsets.length;
    this.offsets = offsets;
    this.norms = offsets.map((offset) => dot(offset, offset));
    this.cubic = 1 / square(length);
    this.quartic = DECLINE.quartic * square(this.cubic);
    this.rest = DECLINE.rest * this.quartic * this.cubic;
    this.shape = shape;
    this.factor = new Float64Array(count * count);
    for (let i = 0; i < count; i++) {
      // The centre's own noise shifts every difference alike.
      for (let j = 0; j <= i; j++)
        this.factor[i * count + j] =
          this.between(offsets[i], offsets[j], this.norms[i] * this.norms[j]) + noise;
      this.factor[i * count + i] +=
        this.remainder(this.norms[i]) + noise + JITTER * this.factor[i * count + i];
    }
    this.isUsable = cholesky(this.factor, count, this.factor);
    this.logDeterminant = offsets.reduce((sum, _, i) => sum + Math.log(this.factor[i * count + i]), 0);
  }

  /** `rises` are the values less that at the centre. `whitened` gives the weights, of the one fit that is kept. */
  fit(rises: Float64Array): { surprise: number; scale: number; whitened: Float64Array } {
    const count = rises.length;
    const whitened = rises.slice();
    solveLower(this.factor, count, whitened);
    const scale = Math.sqrt(dot(whitened, whitened) / count);
    return { surprise: count * Math.log(scale) + this.logDeterminant, scale, whitened };
  }

  weights(whitened: Float64Array): Float64Array {
    const weights = whitened.slice();
    solveUpper(this.factor, weights.length, weights);
    return weights;
  }

  /** The mean at an offset. It adds the slopes there to `slopes`. */
  mean(weights: Float64Array, at: Float64Array, slopes: Float64Array): number {
    const { offsets, norms, cubic, quartic } = this;
    const { coupling } = this.shape;
    const norm = dot(at, at);
    let sum = 0;
    let sphere = 0;
    for (let i = 0; i < offsets.length; i++) {
      const offset = offsets[i];
      const p = dot(offset, at);
      const weight = weights[i];
      const along = weight * (SLOPE + p * (2 * coupling + p * (3 * cubic + 4 * quartic * p)));
      sum += weight * p * (SLOPE + p * (coupling + p * (cubic + quartic * p)));
      sphere += weight * SPHERE * norms[i];
      for (let j = 0; j < at.length; j++) {
        const bend = weight * SQUARES * offset[j] * offset[j] * at[j];
        sum += bend * at[j];
        slopes[j] += along * offset[j] + 2 * bend;
      }
    }
    addScaled(slopes, 2 * sphere, at);
    return sum + sphere * norm;
  }

  /** For a scale of 1. It takes in the noise. */
  deviation(at: Float64Array): number {
    const norm = dot(at, at);
    const shared = Float64Array.from(this.offsets, (offset, i) =>
      this.between(offset, at, norm * this.norms[i]),
    );
    solveLower(this.factor, shared.length, shared);
    return Math.sqrt(
      Math.max(0, this.between(at, at, norm * norm) - dot(shared, shared)) +
        this.remainder(norm) +
        this.shape.noise,
    );
  }

  /** The covariance of the slopes at the centre, by rows. */
  slopeCovariance(): Float64Array[] {
    const { offsets, factor } = this;
    const explained = Array.from(offsets[0], (_, j) => {
      const column = Float64Array.from(offsets, (offset) => SLOPE * offset[j]);
      solveLower(factor, offsets.length, column);
      return column;
    });
    return explained.map((a, i) => Float64Array.from(explained, (b, j) => (i === j ? SLOPE : 0) - dot(a, b)));
  }

  private between(a: Float64Array, b: Float64Array, norms: number): number {
    let p = 0;
    let squares = 0;
    for (let j = 0; j < a.length; j++) {
      const product = a[j] * b[j];
      p += product;
      squares += product * product;
    }
    return (
      p * (SLOPE + p * (this.shape.coupling + p * (this.cubic + this.quartic * p))) +
      SQUARES * squares +
      SPHERE * norms
    );
  }

  /** The terms beyond the fourth order act as noise that grows with the distance. */
  private remainder(norm: number): number {
    return this.rest * norm * square(square(norm));
  }
}
