import { cholesky, identity, solveLower } from '../../math/cholesky.js';
import { rankUpdate } from '../../math/rank-update.js';
import { serializable } from '../../snapshot.js';
import type { Covariance } from './covariance.js';

/** A full covariance, sampled through its Cholesky factor, which costs a fraction of an eigendecomposition. */
export class FullCovariance implements Covariance {
  private readonly n: number;
  private readonly matrix: Float64Array;
  private readonly factor: Float64Array;
  private readonly updatesPerFactoring: number;
  private updates = 0;

  /** `learningRate` is the share of C that an update replaces. */
  constructor(deviations: Float64Array, learningRate: number) {
    const n = deviations.length;
    this.n = n;
    this.matrix = identity(n);
    this.factor = identity(n);
    for (let j = 0; j < n; j++) {
      this.matrix[j * n + j] = deviations[j] ** 2;
      this.factor[j * n + j] = deviations[j];
    }
    // Within this many updates, negative weights cannot take more than half of any direction's variance.
    this.updatesPerFactoring = Math.max(1, Math.floor(0.5 / (n * learningRate)));
  }

  colour(normals: Float64Array, steps: Float64Array, count: number): void {
    const { n, factor } = this;
    // Four rows at a pass share each entry of the factor; past the end, the last row is done again.
    for (let k = 0; k < count; k += 4) {
      const a = k * n;
      const b = Math.min(k + 1, count - 1) * n;
      const c = Math.min(k + 2, count - 1) * n;
      const d = Math.min(k + 3, count - 1) * n;
      for (let i = 0; i < n; i++) {
        let sumA = 0;
        let sumB = 0;
        let sumC = 0;
        let sumD = 0;
        const row = i * n;
        for (let j = 0; j <= i; j++) {
          const entry = factor[row + j];
          sumA += entry * normals[a + j];
          sumB += entry * normals[b + j];
          sumC += entry * normals[c + j];
          sumD += entry * normals[d + j];
        }
        steps[a + i] = sumA;
        steps[b + i] = sumB;
        steps[c + i] = sumC;
        steps[d + i] = sumD;
      }
    }
  }

  whiten(vector: Float64Array): void {
    solveLower(this.factor, this.n, vector);
  }

  update(kept: number, steps: Float64Array, weights: Float64Array, count: number): boolean {
    rankUpdate(this.matrix, this.n, kept, steps, weights, count);
    return ++this.updates % this.updatesPerFactoring !== 0 || cholesky(this.matrix, this.n, this.factor);
  }

  variance(j: number): number {
    return this.matrix[j * this.n + j];
  }
}
serializable('FullCovariance', FullCovariance);
