/** The shape C = LLᵀ of a normal distribution. Vectors lie in rows of n. */
export interface Covariance {
  /** steps[k] = L·normals[k], for `count` rows. */
  colour(normals: Float64Array, steps: Float64Array, count: number): void;
  /** vector ← L⁻¹ vector. */
  whiten(vector: Float64Array): void;
  /** C ← kept·C + Σ weights[k]·steps[k]·steps[k]ᵀ. False once C has degenerated. */
  update(kept: number, steps: Float64Array, weights: Float64Array, count: number): boolean;
  variance(j: number): number;
}
