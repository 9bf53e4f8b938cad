import { solveLower } from './cholesky.js';
import { addScaled, dotAt } from './vector.js';

/** The factors that Goldfarb and Idnani (1983) keep for the active constraints: J = L⁻ᵀQ and the triangle R. */
export class ActiveSet {
  private readonly n: number;
  /** The columns of J. The first `triangle.length` span the active normals. */
  private readonly basis: Float64Array[];
  /** The columns of R. */
  private readonly triangle: Float64Array[] = [];

  constructor(factor: Float64Array, n: number) {
    this.n = n;
    this.basis = Array.from({ length: n }, () => new Float64Array(n));
    const column = new Float64Array(n);
    for (let j = 0; j < n; j++) {
      column.fill(0)[j] = 1;
      solveLower(factor, n, column);
      for (let i = j; i < n; i++) this.basis[i][j] = column[i];
    }
  }

  /** Jᵀ·normal. */
  project(normal: Float64Array): Float64Array {
    const projected = new Float64Array(this.n);
    for (let i = 0; i < this.n; i++) projected[i] = dotAt(this.basis[i], 0, normal, 0, this.n);
    return projected;
  }

  /** Moves `point` by `length` along the direction that leaves the active constraints as they are. */
  moveFreely(point: Float64Array, length: number, projected: Float64Array): void {
    for (let i = this.triangle.length; i < this.n; i++)
      addScaled(point, length * projected[i], this.basis[i]);
  }

  /** How fast each active multiplier falls as the new one rises. */
  dualDirection(projected: Float64Array): Float64Array {
    const direction = projected.slice(0, this.triangle.length);
    for (let j = direction.length - 1; j >= 0; j--) {
      direction[j] /= this.triangle[j][j];
      for (let i = 0; i < j; i++) direction[i] -= this.triangle[j][i] * direction[j];
    }
    return direction;
  }

  add(projected: Float64Array): void {
    for (let i = this.n - 2; i >= this.triangle.length; i--) this.rotate(i, [projected]);
    this.triangle.push(projected);
  }

  drop(position: number): void {
    this.triangle.splice(position, 1);
    for (let i = position; i < this.triangle.length; i++) this.rotate(i, this.triangle.slice(i));
  }

  /** The Givens rotation of rows i and i + 1 that zeroes entry i + 1 of the first column. */
  private rotate(i: number, columns: Float64Array[]): void {
    if (columns[0][i + 1] === 0) return;
    const length = Math.hypot(columns[0][i], columns[0][i + 1]);
    const cos = columns[0][i] / length;
    const sin = columns[0][i + 1] / length;
    for (const column of columns) {
      const kept = cos * column[i] + sin * column[i + 1];
      column[i + 1] = cos * column[i + 1] - sin * column[i];
      column[i] = kept;
    }
    const first = this.basis[i];
    const second = this.basis[i + 1];
    for (let j = 0; j < this.n; j++) {
      const kept = cos * first[j] + sin * second[j];
      second[j] = cos * second[j] - sin * first[j];
      first[j] = kept;
    }
  }
}
