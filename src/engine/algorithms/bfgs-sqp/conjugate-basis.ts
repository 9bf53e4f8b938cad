import { cholesky } from '../../math/cholesky.js';
import type { Hessian } from '../../quasi-newton/hessian.js';
import { serializable } from '../../snapshot.js';

/** The columns of L⁻ᵀ, where LLᵀ is a Hessian's block of free coordinates: directions of unit curvature. */
export class ConjugateBasis {
  free: number[] = [];
  private readonly n: number;
  private factor: Float64Array = new Float64Array(0);

  constructor(n: number) {
    this.n = n;
  }

  /** False where the block has no factor. */
  set(hessian: Hessian, free: number[]): boolean {
    const size = free.length;
    this.free = free;
    this.factor = hessian.factor;
    if (size === this.n) return true;
    this.factor = new Float64Array(size * size);
    for (let a = 0; a < size; a++) {
      for (let b = 0; b <= a; b++) this.factor[a * size + b] = hessian.matrix[free[a] * this.n + free[b]];
    }
    return cholesky(this.factor, size, this.factor);
  }

  /** Writes direction k, which moves only the first k + 1 free coordinates. */
  direction(k: number, out: Float64Array): void {
    const { factor } = this;
    const size = this.free.length;
    for (let a = 0; a < k; a++) out[a] = 0;
    out[k] = 1;
    for (let a = k; a >= 0; a--) {
      const solved = out[a] / factor[a * size + a];
      out[a] = solved;
      for (let b = 0; b < a; b++) out[b] -= factor[a * size + b] * solved;
    }
  }

  /** Turns slopes along the directions, held at the free coordinates, into slopes along those axes. */
  slopesToAxes(slopes: Float64Array): void {
    const { factor, free } = this;
    for (let a = free.length - 1; a >= 0; a--) {
      let sum = 0;
      for (let k = 0; k <= a; k++) sum += factor[a * free.length + k] * slopes[free[k]];
      slopes[free[a]] = sum;
    }
  }
}
serializable('ConjugateBasis', ConjugateBasis);
