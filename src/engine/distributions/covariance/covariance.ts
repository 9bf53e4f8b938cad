/** Above this a matrix of n² numbers costs more time than most objectives, and too many evaluations to learn. */
export const MOST_FULL_VARIABLES = 200;
/** The same for MRAS, which factors its matrix in every iteration, and the mixture, which holds several. */
export const MOST_REFITTED_VARIABLES = 100;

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
