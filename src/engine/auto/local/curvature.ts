import type { Batch } from '../../batch.js';
import type { QuadraticSolution } from '../../math/quadratic-program.js';
import type { Slopes } from './differences.js';

/** What a quasi-Newton step is taken from. `lower` and `upper` bound the step. */
export interface Linearization extends Slopes, Pick<Batch, 'inequalityCount'> {
  residuals: Float64Array;
  lower: Float64Array;
  upper: Float64Array;
}

/** A running estimate of the Lagrangian's Hessian. */
export interface Curvature {
  /** The estimate itself, where it is held as a matrix. */
  readonly matrix?: Float64Array;
  /** Starts again from `scale` times the identity. */
  reset(scale: number): void;
  /** Learns that `step` changed the gradient by `change`. */
  update(step: Float64Array, change: Float64Array): void;
  /** The step to the least point of the quadratic model. */
  solve(model: Linearization): QuadraticSolution | undefined;
}
