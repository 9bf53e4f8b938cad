import type { QuadraticProgram, QuadraticSolution } from '../math/quadratic-program.js';

/** A symmetric matrix and its Cholesky factor. */
export interface Hessian {
  matrix: Float64Array;
  factor: Float64Array;
}

/** A running estimate of the Lagrangian's Hessian. */
export interface HessianEstimate {
  /** The estimate itself, where it is held as a matrix. */
  readonly hessian?: Hessian;
  /** Starts again from `scale` times the identity. */
  reset(scale: number): void;
  /** Learns that `step` changed the gradient by `change`. */
  update(step: Float64Array, change: Float64Array): void;
  /** The step to the least point of the quadratic model. */
  solve(model: QuadraticProgram): QuadraticSolution | undefined;
}
