import type { Batch } from '../../core/batch.js';
import { dot, norm } from '../../math/vector.js';
import type { Bounds, Slopes } from '../../quasi-newton/local-model.js';
import { minimize } from '../../quasi-newton/minimize.js';
import { excessesOf } from './merit.js';
import type { TaylorModel } from './taylor-model.js';

export interface Solution {
  offset: Float64Array;
  /** The predicted change of the objective, and the predicted constraints. */
  rise: number;
  constraints: Float64Array;
  /** The length of the multipliers; infinite where the constraints cannot be met. */
  price: number;
}

/** On outputs that change by about 1 across a ball of radius 1. */
const EFFORT = {
  violation: { reach: 1, steps: 40, leastGain: 1e-14 },
  value: { reach: 0.5, steps: 40, leastGain: 1e-10 },
};
/** Half the square of a violation of about a thousandth. The search for the least value mends the rest. */
const NEARLY_FEASIBLE = 1e-6;
/** A model with no slope gets its unit from this share of its curvature. */
const CURVATURE_SHARE = 1e-3;

/** The least point of the models within a ball or, where the constraints cannot be met there, the least violating. */
export class Subproblem {
  /** The change of each output across the ball, which puts them on one scale. The objective is first. */
  readonly units: Float64Array;
  /** How far inside each constraint it aims. */
  readonly margins: Float64Array;
  private readonly models: TaylorModel[];
  private readonly centre: Batch;
  private readonly radius: number;

  /** `centre` is a batch of one, with the results at the offset 0. */
  constructor(models: TaylorModel[], centre: Batch, radius: number) {
    this.models = models;
    this.centre = centre;
    this.radius = radius;
    this.margins = new Float64Array(centre.constraintCount);
    this.units = Float64Array.from(models, (model) => {
      const slopes = new Float64Array(centre.dimension);
      model.riseAt(slopes.slice(), slopes);
      return radius * (norm(slopes) + CURVATURE_SHARE * model.scale * radius) || 1;
    });
  }

  solve(bounds: Bounds, start: Float64Array): Solution {
    const { centre, radius, margins, units } = this;
    const shrunk = (offset: Float64Array): Float64Array => offset.map((x) => x / radius);
    const box = { lower: shrunk(bounds.lower), upper: shrunk(bounds.upper) };
    let at = shrunk(start);
    let isFeasible = true;
    if (centre.constraintCount > 0) {
      const evaluate = (point: Batch): (() => Slopes) => this.evaluateViolation(point);
      const { found } = minimize(
        { ...box, inequalityCount: 1, constraintCount: 1, evaluate },
        at,
        EFFORT.violation,
      );
      at = found.points;
      isFeasible = found.values[0] < NEARLY_FEASIBLE;
    }
    let price = Infinity;
    if (isFeasible) {
      const counts = {
        inequalityCount: centre.inequalityCount + 1,
        constraintCount: centre.constraintCount + 1,
      };
      const evaluate = (point: Batch): (() => Slopes) => this.evaluate(point);
      const { found, multipliers } = minimize({ ...box, ...counts, evaluate }, at, EFFORT.value);
      at = found.points;
      price = units[0] * norm(multipliers.subarray(1));
    }
    const length = Math.max(1, norm(at));
    const inside = at.map((x) => x / length);
    const { values } = this.predict(inside);
    return {
      offset: inside.map((x) => x * radius),
      rise: values[0] * units[0],
      constraints: values.slice(1).map((value, k) => value * units[k + 1] - margins[k]),
      price,
    };
  }

  /** Every output in its unit, at a point of the unit ball. */
  private predict(at: Float64Array): { values: Float64Array; slopes: Float64Array[] } {
    const { models, units, centre, margins, radius } = this;
    const offset = at.map((x) => x * radius);
    const slopes = models.map(() => new Float64Array(at.length));
    const values = units.map((unit, k) => {
      const rise = models[k].riseAt(offset, slopes[k]);
      for (let j = 0; j < at.length; j++) slopes[k][j] *= radius / unit;
      return (rise + (k > 0 ? centre.constraints[k - 1] + margins[k - 1] : 0)) / unit;
    });
    return { values, slopes };
  }

  /** The ball is the first constraint. */
  private evaluate(point: Batch): () => Slopes {
    const { values, slopes } = this.predict(point.points);
    point.values[0] = values[0];
    point.constraints.set(values);
    point.constraints[0] = (dot(point.points, point.points) - 1) / 2;
    return () => ({ gradient: slopes[0], rows: [point.points.slice(), ...slopes.slice(1)] });
  }

  private evaluateViolation(point: Batch): () => Slopes {
    const { values, slopes } = this.predict(point.points);
    const excesses = excessesOf(values.slice(1), this.centre.inequalityCount);
    point.values[0] = dot(excesses, excesses) / 2;
    point.constraints[0] = (dot(point.points, point.points) - 1) / 2;
    return () => ({
      gradient: point.points.map((_, j) =>
        excesses.reduce((sum, excess, k) => sum + excess * slopes[k + 1][j], 0),
      ),
      rows: [point.points.slice()],
    });
  }
}
