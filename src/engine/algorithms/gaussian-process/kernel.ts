import type { Features } from './features.js';

/** The places of the variances among the hyperparameters. A length for each feature follows. All are logarithms. */
export const MATERN = 0;
export const NOISE = 1;
export const LINEAR = 2;
export const SQUARES = 3;
export const PRODUCTS = 4;
export const LENGTHS = 5;

/** The variance of the unknown constant, for values of variance 1. */
const CONSTANT = 1;
/** The mean of x² on a range of 1. */
const MEAN_SQUARE = 1 / 12;

/**
 * Matérn 5/2 with a length for each feature, plus a quadratic trend. The trend lets a few points show a bowl or a
 * linear constraint, which a Matérn kernel alone learns only by covering the space.
 */
export class Kernel {
  readonly noise: number;
  private readonly numbers: number;
  private readonly size: number;
  private readonly variances: Float64Array;
  private readonly inverseSquares: Float64Array;
  // The terms of the last pair, for its slopes.
  private matern = 0;
  private decay = 0;
  private linear = 0;
  private squares = 0;

  constructor({ numbers, size }: Pick<Features, 'numbers' | 'size'>, hyperparameters: Float64Array) {
    this.numbers = numbers;
    this.size = size;
    this.variances = hyperparameters.slice(0, LENGTHS).map(Math.exp);
    this.inverseSquares = hyperparameters.slice(LENGTHS).map((length) => Math.exp(-2 * length));
    this.noise = this.variances[NOISE];
    // So that each term of the trend has its stated variance over the box.
    const count = Math.max(1, numbers);
    this.variances[LINEAR] *= 12 / count;
    this.variances[SQUARES] *= 180 / count;
    this.variances[PRODUCTS] *= 144 / (count * count);
  }

  between(a: Float64Array, b: Float64Array): number {
    const { inverseSquares, variances, numbers, size } = this;
    let distance = 0;
    let linear = 0;
    let squares = 0;
    for (let j = 0; j < numbers; j++) {
      const x = a[j];
      const y = b[j];
      distance += (x - y) * (x - y) * inverseSquares[j];
      linear += x * y;
      squares += (x * x - MEAN_SQUARE) * (y * y - MEAN_SQUARE);
    }
    for (let j = numbers; j < size; j++) if (a[j] !== b[j]) distance += inverseSquares[j];
    const r = Math.sqrt(5 * distance);
    const falling = variances[MATERN] * Math.exp(-r);
    this.matern = falling * (1 + r + (r * r) / 3);
    this.decay = (5 / 3) * falling * (1 + r);
    this.linear = linear;
    this.squares = squares;
    const trend = (variances[LINEAR] + variances[PRODUCTS] * linear) * linear + variances[SQUARES] * squares;
    return CONSTANT + this.matern + trend;
  }

  /** Adds `weight` times the slopes of the covariance with respect to the hyperparameters, the noise apart. */
  addSlopes(a: Float64Array, b: Float64Array, weight: number, slopes: Float64Array): void {
    const { inverseSquares, variances, numbers, size } = this;
    this.between(a, b);
    slopes[MATERN] += weight * this.matern;
    slopes[LINEAR] += weight * variances[LINEAR] * this.linear;
    slopes[SQUARES] += weight * variances[SQUARES] * this.squares;
    slopes[PRODUCTS] += weight * variances[PRODUCTS] * this.linear * this.linear;
    const scale = weight * this.decay;
    for (let j = 0; j < numbers; j++)
      slopes[LENGTHS + j] += scale * inverseSquares[j] * (a[j] - b[j]) * (a[j] - b[j]);
    for (let j = numbers; j < size; j++) if (a[j] !== b[j]) slopes[LENGTHS + j] += scale * inverseSquares[j];
  }
}
