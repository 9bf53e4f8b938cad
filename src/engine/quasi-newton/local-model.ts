import type { Batch } from '../core/batch.js';
import { MOST_FULL_VARIABLES } from '../distributions/covariance/covariance.js';
import type { QuadraticProgram } from '../math/quadratic-program.js';
import { addScaled, dot, norm } from '../math/vector.js';
import { serializable } from '../snapshot.js';
import { DenseBfgs } from './dense-bfgs.js';
import type { Hessian, HessianEstimate } from './hessian.js';
import { LimitedMemoryBfgs } from './limited-memory-bfgs.js';

/**
 * Unexplored directions are assumed this much flatter than the first step found. A step too long costs one more
 * evaluation on its line; steps too short cost a gradient each.
 */
const ASSUMED_FLATNESS = 1e-3;
const CONSTRAINED_FLATNESS = 0.1; // By judgement.
/** Where the linearized constraints conflict, a step removes only a share of the violation. By judgement. */
const VIOLATION_SHARES = [1, 0.5, 0.1, 0.01];
const PENALTY_MARGIN = 1.5; // A penalty is exact once it is above its multiplier.

export interface Bounds {
  readonly lower: Float64Array;
  readonly upper: Float64Array;
}

/** The slopes of the objective and of each constraint at a point. */
export interface Slopes {
  gradient: Float64Array;
  rows: Float64Array[];
}

export interface Descent {
  direction: Float64Array;
  /** The merit's slope along it. */
  slope: number;
}

/** The local model: slopes, curvature, and an exact penalty by which to judge steps (Nocedal and Wright, ch. 18). */
export class LocalModel {
  /** How far inside each inequality it aims, where those are rough. */
  margins: Float64Array | undefined = undefined;
  multipliers: Float64Array = new Float64Array(0);
  private readonly box: Bounds;
  private readonly curvature: HessianEstimate;
  private readonly reach: number;
  private readonly flatness: number | undefined;
  /** The bounds on a step. */
  private readonly lower: Float64Array;
  private readonly upper: Float64Array;
  private model: QuadraticProgram | undefined = undefined;
  private penalties: Float64Array = new Float64Array(0);
  private updates = 0;

  /** `reach` is the length of the first step. */
  constructor(box: Bounds, reach: number, flatness?: number) {
    const n = box.lower.length;
    this.box = box;
    this.flatness = flatness;
    this.reach = reach;
    this.lower = new Float64Array(n);
    this.upper = new Float64Array(n);
    this.curvature = n <= MOST_FULL_VARIABLES ? new DenseBfgs(n) : new LimitedMemoryBfgs();
  }

  get hasCurvature(): boolean {
    return this.updates > 0;
  }

  get hessian(): Hessian | undefined {
    return this.hasCurvature ? this.curvature.hessian : undefined;
  }

  /** Takes the slopes at `point`, and the step that led there from the last slopes, if any. */
  learn(point: Batch, slopes: Slopes, step: Float64Array | undefined): void {
    if (!this.model) {
      this.penalties = new Float64Array(point.constraintCount);
      this.curvature.reset(norm(slopes.gradient) / this.reach || 1);
    } else if (step) {
      const change = new Float64Array(step.length);
      this.addLagrangianGradient(change, 1, slopes);
      this.addLagrangianGradient(change, -1, this.model);
      const scale = dot(step, change) / dot(step, step);
      const flatness = this.flatness ?? (point.constraintCount > 0 ? CONSTRAINED_FLATNESS : ASSUMED_FLATNESS);
      if (this.updates++ === 0 && scale > 0) this.curvature.reset(flatness * scale);
      this.curvature.update(step, change);
    }
    const { lower, upper } = this;
    for (let j = 0; j < lower.length; j++) {
      lower[j] = this.box.lower[j] - point.points[j];
      upper[j] = this.box.upper[j] - point.points[j];
    }
    const { gradient, rows } = slopes;
    this.model = {
      gradient,
      rows,
      residuals: point.constraints.map((c, k) => c + (this.margins?.[k] ?? 0)),
      inequalityCount: point.inequalityCount,
      lower,
      upper,
    };
  }

  descent(point: Batch): Descent | undefined {
    const { model } = this;
    if (!model) return undefined;
    if (model.rows.length === 0) {
      const direction = this.curvature.solve(model)?.step;
      return direction && { direction, slope: dot(model.gradient, direction) };
    }
    for (const share of VIOLATION_SHARES) {
      const residuals = model.residuals.map((c, k) => (k < model.inequalityCount && c < 0 ? c : share * c));
      const solution = this.curvature.solve({ ...model, residuals });
      if (!solution) continue;
      this.multipliers = solution.multipliers;
      this.penalties = this.penalties.map((penalty, k) => {
        const needed = PENALTY_MARGIN * Math.abs(solution.multipliers[k]);
        return Math.max(needed, (penalty + needed) / 2);
      });
      return {
        direction: solution.step,
        slope: dot(model.gradient, solution.step) - share * this.penalty(point),
      };
    }
    return undefined;
  }

  /** The step again, bent to follow the curved constraints that `reached`, the end of `direction`, ran off. */
  corrected(direction: Float64Array, reached: Batch): Float64Array | undefined {
    const { model } = this;
    if (!model || model.rows.length === 0 || !reached.succeeded(0)) return undefined;
    const residuals = model.residuals.map(
      (_, k) => reached.constraints[k] + (this.margins?.[k] ?? 0) - dot(model.rows[k], direction),
    );
    return this.curvature.solve({ ...model, residuals })?.step;
  }

  merit(sample: Batch, index = 0): number {
    return sample.values[index] + this.penalty(sample, index);
  }

  /** The noise of the merit, given that of the objective and of each constraint. */
  meritNoise(levels: Float64Array): number {
    return this.penalties.reduce((total, penalty, k) => total + penalty * (levels[k + 1] ?? 0), levels[0]);
  }

  private penalty(sample: Batch, index = 0): number {
    let total = 0;
    for (let k = 0; k < this.penalties.length; k++) {
      const c = sample.constraints[index * sample.constraintCount + k] + (this.margins?.[k] ?? 0);
      total += this.penalties[k] * (k < sample.inequalityCount ? Math.max(0, c) : Math.abs(c));
    }
    return total;
  }

  private addLagrangianGradient(sum: Float64Array, sign: number, { gradient, rows }: Slopes): void {
    addScaled(sum, sign, gradient);
    for (let k = 0; k < rows.length; k++) addScaled(sum, sign * this.multipliers[k], rows[k]);
  }
}
serializable('LocalModel', LocalModel);
