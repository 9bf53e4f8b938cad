/** Adds Σ weights[k]·rows[k]·rows[k]ᵀ to the lower triangle of `kept`·matrix, four rows at a pass. */
export function rankUpdate(
  matrix: Float64Array,
  n: number,
  kept: number,
  rows: Float64Array,
  weights: Float64Array,
  count: number,
): void {
  for (let k = 0; k < count; k += 4) {
    const scale = k === 0 ? kept : 1;
    // Past the end, the first row stands in with no weight.
    const a = k * n;
    const b = k + 1 < count ? a + n : a;
    const c = k + 2 < count ? a + 2 * n : a;
    const d = k + 3 < count ? a + 3 * n : a;
    for (let i = 0; i < n; i++) {
      const wa = weights[k] * rows[a + i];
      const wb = b === a ? 0 : weights[k + 1] * rows[b + i];
      const wc = c === a ? 0 : weights[k + 2] * rows[c + i];
      const wd = d === a ? 0 : weights[k + 3] * rows[d + i];
      const row = i * n;
      for (let j = 0; j <= i; j++) {
        matrix[row + j] =
          scale * matrix[row + j] +
          (wa * rows[a + j] + wb * rows[b + j]) +
          (wc * rows[c + j] + wd * rows[d + j]);
      }
    }
  }
}
