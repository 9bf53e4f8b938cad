import type { QuadraticProgram, QuadraticSolution } from '../math/quadratic-program.js';
import { addScaled, clamp, dot } from '../math/vector.js';
import { serializable } from '../snapshot.js';
import type { HessianEstimate } from './hessian.js';

const KEPT_PAIRS = 30; // More than the usual 3 to 20, since evaluations cost more than arithmetic.

/** Limited-memory BFGS (Nocedal, 1980), projected on the bounds: for many variables and no constraints. */
export class LimitedMemoryBfgs implements HessianEstimate {
  private pairs: { step: Float64Array; change: Float64Array; bend: number }[] = [];
  private scale = 1;

  reset(scale: number): void {
    this.pairs = [];
    this.scale = scale;
  }

  update(step: Float64Array, change: Float64Array): void {
    const bend = dot(step, change);
    if (!(bend > 0)) return;
    this.pairs = [...this.pairs.slice(1 - KEPT_PAIRS), { step, change, bend }];
    this.scale = dot(change, change) / bend;
  }

  solve({ gradient, lower, upper }: QuadraticProgram): QuadraticSolution {
    const isHeld = (j: number): boolean => (gradient[j] > 0 ? lower[j] : upper[j]) === 0;
    const direction = gradient.map((slope, j) => (isHeld(j) ? 0 : -slope));
    const shares = this.pairs.toReversed().map(({ step, change, bend }) => {
      const share = dot(step, direction) / bend;
      addScaled(direction, -share, change);
      return share;
    });
    for (let j = 0; j < direction.length; j++) direction[j] /= this.scale;
    for (const [i, { step, change, bend }] of this.pairs.entries()) {
      addScaled(direction, shares[shares.length - 1 - i] - dot(change, direction) / bend, step);
    }
    const step = direction.map((length, j) => (isHeld(j) ? 0 : clamp(length, lower[j], upper[j])));
    return { step, multipliers: new Float64Array(0) };
  }
}
serializable('LimitedMemoryBfgs', LimitedMemoryBfgs);
