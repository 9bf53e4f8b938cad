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
/** The correlation of the curvatures along any two axes, which lets n + 2 points show a bowl. Tuned on small budgets. */
const SHARED_CURVATURE = 0.6;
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

  /** With `slopes`, it adds to them `weight` times its own with respect to the hyperparameters, the noise apart. */
  between(a: Float64Array, b: Float64Array, weight = 0, slopes?: Float64Array): number {
    const { variances, numbers } = this;
    let product = 0;
    let own = 0;
    let sumA = 0;
    let sumB = 0;
    for (let j = 0; j < numbers; j++) {
      const squareA = a[j] * a[j] - MEAN_SQUARE;
      const squareB = b[j] * b[j] - MEAN_SQUARE;
      product += a[j] * b[j];
      own += squareA * squareB;
      sumA += squareA;
      sumB += squareB;
    }
    const matern = this.matern(a, b, weight, slopes);
    const linear = variances[LINEAR] * product;
    const squares = variances[SQUARES] * (own + SHARED_CURVATURE * (sumA * sumB - own));
    const products = variances[PRODUCTS] * product * product;
    if (slopes) {
      slopes[MATERN] += weight * matern;
      slopes[LINEAR] += weight * linear;
      slopes[SQUARES] += weight * squares;
      slopes[PRODUCTS] += weight * products;
    }
    return CONSTANT + matern + linear + squares + products;
  }

  /** It adds the slopes with respect to the lengths. */
  private matern(a: Float64Array, b: Float64Array, weight: number, slopes?: Float64Array): number {
    const { inverseSquares, numbers, size } = this;
    let distance = 0;
    for (let j = 0; j < numbers; j++) distance += (a[j] - b[j]) * (a[j] - b[j]) * inverseSquares[j];
    for (let j = numbers; j < size; j++) if (a[j] !== b[j]) distance += inverseSquares[j];
    const r = Math.sqrt(5 * distance);
    const falling = this.variances[MATERN] * Math.exp(-r);
    for (let j = 0; slopes && j < size; j++) {
      const apart = j < numbers ? (a[j] - b[j]) * (a[j] - b[j]) : Number(a[j] !== b[j]);
      slopes[LENGTHS + j] += weight * (5 / 3) * falling * (1 + r) * apart * inverseSquares[j];
    }
    return falling * (1 + r + (r * r) / 3);
  }
}
