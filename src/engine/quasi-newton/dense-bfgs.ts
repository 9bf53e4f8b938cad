import { cholesky } from '../math/cholesky.js';
import type { QuadraticProgram, QuadraticSolution } from '../math/quadratic-program.js';
import { solveQuadraticProgram } from '../math/quadratic-program.js';
import { dot, dotAt } from '../math/vector.js';
import { serializable } from '../snapshot.js';
import type { Hessian, HessianEstimate } from './hessian.js';

/** An update lowers the curvature along its step to no less than this share. Tuned on BBOB. */
const LEAST_BEND = 0.1;

/** BFGS with Powell's damping, which keeps the estimate positive definite where the Lagrangian is not convex. */
export class DenseBfgs implements HessianEstimate {
  hessian: Hessian;
  /** An update is made here, and taken only if rounding has left it positive definite. */
  private spare: Hessian;
  private readonly n: number;
  private readonly expected: Float64Array;
  private readonly damped: Float64Array;

  constructor(n: number) {
    this.n = n;
    this.hessian = { matrix: new Float64Array(n * n), factor: new Float64Array(n * n) };
    this.spare = { matrix: new Float64Array(n * n), factor: new Float64Array(n * n) };
    this.expected = new Float64Array(n);
    this.damped = new Float64Array(n);
  }

  reset(scale: number): void {
    const { matrix, factor } = this.hessian;
    matrix.fill(0);
    factor.fill(0);
    for (let at = 0; at < matrix.length; at += this.n + 1) {
      matrix[at] = scale;
      factor[at] = Math.sqrt(scale);
    }
  }

  update(step: Float64Array, change: Float64Array): void {
    const { n, hessian, spare, expected, damped } = this;
    const { matrix } = hessian;
    for (let i = 0; i < n; i++) expected[i] = dotAt(matrix, i * n, step, 0, n);
    const expectedBend = dot(step, expected);
    const bend = dot(step, change);
    const trust =
      bend >= LEAST_BEND * expectedBend ? 1 : ((1 - LEAST_BEND) * expectedBend) / (expectedBend - bend);
    for (let i = 0; i < n; i++) damped[i] = trust * change[i] + (1 - trust) * expected[i];
    const dampedBend = dot(step, damped);
    const updated = spare.matrix;
    for (let i = 0; i < n; i++) {
      const gain = damped[i] / dampedBend;
      const loss = expected[i] / expectedBend;
      for (let j = 0; j < n; j++)
        updated[i * n + j] = matrix[i * n + j] + gain * damped[j] - loss * expected[j];
    }
    if (!cholesky(updated, n, spare.factor)) return;
    this.hessian = spare;
    this.spare = hessian;
  }

  solve(model: QuadraticProgram): QuadraticSolution | undefined {
    return solveQuadraticProgram(this.hessian.factor, model);
  }
}
serializable('DenseBfgs', DenseBfgs);
