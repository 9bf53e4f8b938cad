import { cholesky, identity } from '../../math/cholesky.js';
import { type QuadraticSolution, solveQuadraticProgram } from '../../math/quadratic-program.js';
import { dot, dotAt } from '../../math/vector.js';
import { serializable } from '../../snapshot.js';
import type { Curvature, Linearization } from './curvature.js';

/** An update lowers the curvature along its step to no less than this share. */
const LEAST_BEND = 0.1;

/** BFGS with Powell's damping, which keeps the estimate positive definite where the Lagrangian is not convex. */
export class DenseCurvature implements Curvature {
  private readonly n: number;
  matrix = new Float64Array(0);
  private factor = new Float64Array(0);

  constructor(n: number) {
    this.n = n;
  }

  reset(scale: number): void {
    this.matrix = identity(this.n, scale);
    this.factor = identity(this.n, Math.sqrt(scale));
  }

  update(step: Float64Array, change: Float64Array): void {
    const { n, matrix } = this;
    const expected = step.map((_, i) => dotAt(matrix, i * n, step, 0, n));
    const expectedBend = dot(step, expected);
    const bend = dot(step, change);
    const trust =
      bend >= LEAST_BEND * expectedBend ? 1 : ((1 - LEAST_BEND) * expectedBend) / (expectedBend - bend);
    const damped = change.map((value, i) => trust * value + (1 - trust) * expected[i]);
    const dampedBend = dot(step, damped);
    const updated = new Float64Array(n * n);
    for (let i = 0; i < n; i++) {
      const gain = damped[i] / dampedBend;
      const loss = expected[i] / expectedBend;
      for (let j = 0; j < n; j++)
        updated[i * n + j] = matrix[i * n + j] + gain * damped[j] - loss * expected[j];
    }
    const factor = new Float64Array(n * n);
    if (!cholesky(updated, n, factor)) return;
    this.matrix = updated;
    this.factor = factor;
  }

  solve(model: Linearization): QuadraticSolution | undefined {
    return solveQuadraticProgram({ ...model, factor: this.factor });
  }
}
serializable('DenseCurvature', DenseCurvature);
