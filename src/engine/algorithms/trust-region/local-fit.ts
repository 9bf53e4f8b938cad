import type { Batch } from '../../core/batch.js';
import type { ScaledBox } from '../../core/space/scaled-box.js';
import { distance } from '../../math/vector.js';
import type { Bounds } from '../../quasi-newton/local-model.js';
import { TaylorFitter, type TaylorModel } from './taylor-model.js';

/** What a trust region is shown for one decision. */
export interface Surroundings {
  box: ScaledBox;
  /** The evaluated points in the box, failed ones too. */
  points: Batch;
  /** The nearest point that can be evaluated: inside the bounds, and with whole integers. */
  snap(point: Float64Array): Float64Array;
}

/** It uses half as many points again as a quadratic has terms, and at least enough for the squares. Time limits the most. */
const POINTS = { perTerm: 1.5, spare: 10, most: 90 };
/** A point this near a known one, as a share of the radius, teaches nothing. */
const SAME_POINT = 1e-3;

/** Models about a centre. An offset is a point less the centre, in units of the distance to the nearer points. */
export class LocalFit {
  /** The objective's, then each constraint's. Nothing where there are no points to fit. */
  readonly models: TaylorModel[] | undefined;
  /** A batch of one. */
  readonly centre: Batch;
  readonly around: Surroundings;
  readonly unit: number;
  readonly bounds: Bounds;
  /** Those of the points that it used, in the box's own units and in order. */
  readonly distances: number[];

  constructor(around: Surroundings, centre: Batch, radius: number) {
    const { box, points } = around;
    const n = box.size;
    const m = centre.constraintCount;
    const all = Array.from({ length: points.size }, (_, i) => distance(points.pointAt(i), centre.points));
    const wanted = Math.min(POINTS.most, Math.round((POINTS.perTerm * (n + 1) * (n + 2)) / 2));
    const near = [...all.keys()]
      .filter((i) => all[i] > 0 && points.succeeded(i))
      .sort((a, b) => all[a] - all[b])
      .slice(0, Math.max(wanted, 2 * n + POINTS.spare));
    this.around = around;
    this.centre = centre;
    this.distances = near.map((i) => all[i]);
    this.unit = Math.max(radius, ...this.distances.slice(0, n + 1));
    this.bounds = { lower: this.offsetOf(box.lower), upper: this.offsetOf(box.upper) };
    const fitter = new TaylorFitter(near.map((i) => this.offsetOf(points.pointAt(i))));
    const modelOf = (at: (i: number) => number, base: number, goal: number): TaylorModel | undefined =>
      near.length > 0
        ? fitter.fit(
            Float64Array.from(near, (i) => at(i) - base),
            goal,
          )
        : undefined;
    const models = [
      modelOf((i) => points.values[i], centre.values[0], 0),
      ...Array.from(centre.constraints.subarray(0, m), (base, k) =>
        modelOf((i) => points.constraints[i * m + k], base, -base),
      ),
    ];
    this.models = models.every((model) => model !== undefined) ? models : undefined;
  }

  offsetOf(point: Float64Array): Float64Array {
    return point.map((x, j) => (x - this.centre.points[j]) / this.unit);
  }

  pointAt(offset: Float64Array): Float64Array {
    return this.around.snap(offset.map((u, j) => this.centre.points[j] + u * this.unit));
  }

  isNew(point: Float64Array, radius: number): boolean {
    const { points } = this.around;
    for (let i = 0; i < points.size; i++)
      if (!(distance(point, points.pointAt(i)) > SAME_POINT * radius)) return false;
    return true;
  }
}
