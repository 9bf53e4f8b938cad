/** Matrices are n × n, by rows. Of a symmetric one only the lower triangle is read. */
import { dotAt } from './vector.js';

export function identity(n: number, scale = 1): Float64Array<ArrayBuffer> {
  const matrix = new Float64Array(n * n);
  for (let i = 0; i < n; i++) matrix[i * n + i] = scale;
  return matrix;
}

/** Writes the lower triangular L with LLᵀ = matrix; `factor` may be `matrix`. False unless positive definite. */
export function cholesky(matrix: Float64Array, n: number, factor: Float64Array): boolean {
  for (let i = 0; i < n; i++) {
    const row = i * n;
    for (let j = 0; j < i; j++) {
      factor[row + j] = (matrix[row + j] - dotAt(factor, row, factor, j * n, j)) / factor[j * n + j];
    }
    const pivot = matrix[row + i] - dotAt(factor, row, factor, row, i);
    if (!(pivot > 0 && pivot < Infinity)) return false;
    factor[row + i] = Math.sqrt(pivot);
  }
  return true;
}

/** vector ← L⁻¹ vector. */
export function solveLower(factor: Float64Array, n: number, vector: Float64Array): void {
  for (let i = 0; i < n; i++)
    vector[i] = (vector[i] - dotAt(factor, i * n, vector, 0, i)) / factor[i * n + i];
}

/** vector ← L⁻ᵀ vector. */
export function solveUpper(factor: Float64Array, n: number, vector: Float64Array): void {
  for (let i = n - 1; i >= 0; i--) {
    const solved = vector[i] / factor[i * n + i];
    vector[i] = solved;
    for (let j = 0; j < i; j++) vector[j] -= factor[i * n + j] * solved;
  }
}

/** vector ← (LLᵀ)⁻¹ vector. */
export function solveFactored(factor: Float64Array, n: number, vector: Float64Array): void {
  solveLower(factor, n, vector);
  solveUpper(factor, n, vector);
}
