import { cholesky, identity, solveLower } from '../../math/cholesky.js';
import { square } from '../../math/power.js';
import { multiplyLower, rankUpdate } from '../../math/tiled-products.js';
import { serializable } from '../../snapshot.js';
import type { Covariance } from './covariance.js';

/** The factor is renewed once updates have replaced this share of the matrix. Tuned on BBOB. */
const STALE_SHARE = 0.02;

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
      this.matrix[j * n + j] = square(deviations[j]);
      this.factor[j * n + j] = deviations[j];
    }
    this.updatesPerFactoring = Math.max(1, Math.floor(STALE_SHARE / learningRate));
  }

  colour(normals: Float64Array, steps: Float64Array, count: number): void {
    multiplyLower(this.factor, this.n, normals, steps, count);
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
