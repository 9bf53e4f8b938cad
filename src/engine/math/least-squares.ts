import { cholesky, solveFactored } from './cholesky.js';

const RIDGE = 1e-12; // Some thousands of units in the last place: it keeps the matrix definite.

/** Linear least squares by the normal equations, for several targets at once. Scale the features first. */
export class LeastSquares {
  private readonly size: number;
  private readonly gram: Float64Array;
  private readonly moments: Float64Array[];

  constructor(featureCount: number, targetCount: number) {
    this.size = featureCount;
    this.gram = new Float64Array(featureCount * featureCount);
    this.moments = Array.from({ length: targetCount }, () => new Float64Array(featureCount));
  }

  /** Adds an observation whose targets begin at `targets[from]`. */
  add(features: Float64Array, targets: Float64Array, from: number, weight = 1): void {
    const { size, gram, moments } = this;
    for (let i = 0; i < size; i++) {
      const weighted = weight * features[i];
      for (let j = 0; j <= i; j++) gram[i * size + j] += weighted * features[j];
      for (let k = 0; k < moments.length; k++) moments[k][i] += weighted * targets[from + k];
    }
  }

  /** The coefficients for each target. Call it once. */
  solve(): Float64Array[] | undefined {
    const { size, gram, moments } = this;
    for (let i = 0; i < size; i++) gram[i * size + i] = gram[i * size + i] * (1 + RIDGE) + Number.MIN_VALUE;
    if (!cholesky(gram, size, gram)) return undefined;
    for (const moment of moments) solveFactored(gram, size, moment);
    return moments.every((moment) => moment.every(Number.isFinite)) ? moments : undefined;
  }
}
