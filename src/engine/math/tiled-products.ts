/**
 * The two matrix products that dominate a full covariance. Each works on 3 × 3 tiles of its result, which fit the
 * processor's registers and need two loads for three multiplications. A tile over the edge repeats the last row.
 */

/** The lower triangle of matrix ← kept·matrix + Σ weights[k]·rows[k]·rows[k]ᵀ. */
export function rankUpdate(
  matrix: Float64Array,
  n: number,
  kept: number,
  rows: Float64Array,
  weights: Float64Array,
  count: number,
): void {
  for (let i = 0; i < n; i += 3) {
    const i1 = Math.min(i + 1, n - 1);
    const i2 = Math.min(i + 2, n - 1);
    for (let j = 0; j <= i; j += 3) {
      const j1 = Math.min(j + 1, n - 1);
      const j2 = Math.min(j + 2, n - 1);
      let a0 = kept * matrix[i * n + j];
      let a1 = kept * matrix[i * n + j1];
      let a2 = kept * matrix[i * n + j2];
      let b0 = kept * matrix[i1 * n + j];
      let b1 = kept * matrix[i1 * n + j1];
      let b2 = kept * matrix[i1 * n + j2];
      let c0 = kept * matrix[i2 * n + j];
      let c1 = kept * matrix[i2 * n + j1];
      let c2 = kept * matrix[i2 * n + j2];
      // `| 0` spares each index an overflow check.
      for (let k = 0, row = 0; k < count; k++, row = (row + n) | 0) {
        const weight = weights[k];
        const x = rows[(row + j) | 0];
        const y = rows[(row + j1) | 0];
        const z = rows[(row + j2) | 0];
        const a = weight * rows[(row + i) | 0];
        a0 += a * x;
        a1 += a * y;
        a2 += a * z;
        const b = weight * rows[(row + i1) | 0];
        b0 += b * x;
        b1 += b * y;
        b2 += b * z;
        const c = weight * rows[(row + i2) | 0];
        c0 += c * x;
        c1 += c * y;
        c2 += c * z;
      }
      matrix[i * n + j] = a0;
      matrix[i * n + j1] = a1;
      matrix[i * n + j2] = a2;
      matrix[i1 * n + j] = b0;
      matrix[i1 * n + j1] = b1;
      matrix[i1 * n + j2] = b2;
      matrix[i2 * n + j] = c0;
      matrix[i2 * n + j1] = c1;
      matrix[i2 * n + j2] = c2;
    }
  }
}

/** out[k] = factor·rows[k] for `count` rows, where `factor` is zero above its diagonal. */
export function multiplyLower(
  factor: Float64Array,
  n: number,
  rows: Float64Array,
  out: Float64Array,
  count: number,
): void {
  for (let k = 0; k < count; k += 3) {
    const rowA = k * n;
    const rowB = Math.min(k + 1, count - 1) * n;
    const rowC = Math.min(k + 2, count - 1) * n;
    for (let i = 0; i < n; i += 3) {
      const i1 = Math.min(i + 1, n - 1);
      const i2 = Math.min(i + 2, n - 1);
      const first = i * n;
      const second = i1 * n;
      const third = i2 * n;
      let a0 = 0;
      let a1 = 0;
      let a2 = 0;
      let b0 = 0;
      let b1 = 0;
      let b2 = 0;
      let c0 = 0;
      let c1 = 0;
      let c2 = 0;
      for (let j = 0; j <= i2; j++) {
        const x = factor[(first + j) | 0];
        const y = factor[(second + j) | 0];
        const z = factor[(third + j) | 0];
        const a = rows[(rowA + j) | 0];
        a0 += a * x;
        a1 += a * y;
        a2 += a * z;
        const b = rows[(rowB + j) | 0];
        b0 += b * x;
        b1 += b * y;
        b2 += b * z;
        const c = rows[(rowC + j) | 0];
        c0 += c * x;
        c1 += c * y;
        c2 += c * z;
      }
      out[rowA + i] = a0;
      out[rowA + i1] = a1;
      out[rowA + i2] = a2;
      out[rowB + i] = b0;
      out[rowB + i1] = b1;
      out[rowB + i2] = b2;
      out[rowC + i] = c0;
      out[rowC + i1] = c1;
      out[rowC + i2] = c2;
    }
  }
}
