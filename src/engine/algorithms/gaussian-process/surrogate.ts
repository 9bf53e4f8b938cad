import type { Batch } from '../../core/batch.js';
import type { Space } from '../../core/space/space.js';
import { serializable } from '../../snapshot.js';
import { Features } from './features.js';
import { type Fitted, Regression } from './regression.js';

/** The models of a problem at one moment. */
export interface Models {
  features: Features;
  /** The points that they were fitted to and that succeeded, as places among all evaluations and as features. */
  used: number[];
  rows: Float64Array[];
  objective: Fitted;
  inequalities: Fitted[];
  equalities: Fitted[];
  /** Of 1 where an evaluation failed and −1 elsewhere, once one has. */
  failure: Fitted | undefined;
}

/** A fit takes time as the cube of its points. Under noise each further one helps. */
const MOST_POINTS = { exact: 100, noisy: 160 };
/** The constraints' models share so many points, so that several take no longer than two. */
const CONSTRAINT_POINTS = { all: 200, least: 40 };
/** Without noise, a point this near another, as a share of the ranges, only spoils the conditioning. */
const LEAST_DISTANCE = 0.01;
/** Beyond this many constraints of a kind, the rest are modelled as one: their largest violation. Time limits it. */
const MOST_MODELS = 12;

/** A Gaussian process for the objective, for each constraint, and for failure. */
export class Surrogate {
  readonly features: Features;
  private readonly isNoisy: boolean;
  private readonly regressions = new Map<string, Regression>();

  constructor(space: Space, isNoisy: boolean) {
    this.features = new Features(space);
    this.isNoisy = isNoisy;
  }

  /** The models are finest about `focus`, a point whose evaluation succeeded. */
  fit(evaluated: Batch, focus: Float64Array): Models {
    const { features } = this;
    const all = Array.from({ length: evaluated.size }, (_, i) => features.of(evaluated.pointAt(i)));
    const places = [...all.keys()];
    const order = [true, false].flatMap((succeeded) =>
      places.filter((i) => evaluated.succeeded(i) === succeeded),
    );
    const chosen = this.select(all, order, features.of(focus));
    const used = chosen.filter((i) => evaluated.succeeded(i));
    const model = (name: string, of: number[], valueAt: (index: number) => number): Fitted =>
      this.regression(name).model(
        of.map((i) => all[i]),
        Float64Array.from(of, valueAt),
        evaluated.size,
      );
    const { constraints, constraintCount: m, inequalityCount } = evaluated;
    const each = Math.min(
      used.length,
      Math.max(CONSTRAINT_POINTS.least, Math.floor(CONSTRAINT_POINTS.all / m)),
    );
    const thinned = Array.from({ length: each }, (_, k) => used[Math.floor((k * used.length) / each)]);
    const modelsOf = (from: number, to: number, combine: (rest: Float64Array) => number): Fitted[] =>
      Array.from({ length: Math.min(to - from, MOST_MODELS) }, (_, k) => {
        const isRest = k === MOST_MODELS - 1 && to - from > MOST_MODELS;
        const valueAt = (i: number): number =>
          isRest
            ? combine(constraints.subarray(i * m + from + k, i * m + to))
            : constraints[i * m + from + k];
        return model(`constraint ${from + k}`, thinned, valueAt);
      });
    const objective = model('objective', used, (i) => evaluated.values[i]);
    // Nothing can be learnt where an evaluation fails, so the doubt there must not attract another.
    for (const i of chosen) if (!evaluated.succeeded(i)) objective.posterior.believe(all[i]);
    return {
      features,
      used,
      rows: used.map((i) => all[i]),
      objective,
      inequalities: modelsOf(0, inequalityCount, (rest) => rest.reduce((a, b) => Math.max(a, b))),
      equalities: modelsOf(inequalityCount, m, (rest) => rest.reduce((a, b) => Math.hypot(a, b), 0)),
      failure:
        used.length < chosen.length
          ? model('failure', chosen, (i) => (evaluated.succeeded(i) ? -1 : 1))
          : undefined,
    };
  }

  private regression(name: string): Regression {
    const family = name === 'objective' ? name : name === 'failure' ? 'none' : 'constraint';
    const regression =
      this.regressions.get(name) ?? new Regression(this.features, family, this.isNoisy || name === 'failure');
    this.regressions.set(name, regression);
    return regression;
  }

  /** Half of the places go to the points nearest the focus, and each of the rest to the point furthest from all so far. */
  private select(all: Float64Array[], order: number[], focus: Float64Array): number[] {
    const { features, isNoisy } = this;
    const most = MOST_POINTS[isNoisy ? 'noisy' : 'exact'];
    const least = isNoisy ? -1 : LEAST_DISTANCE * LEAST_DISTANCE;
    const gaps = Float64Array.from(all, (row) => features.squaredDistance(row, focus));
    const nearest = order.toSorted((a, b) => gaps[a] - gaps[b]);
    const chosen: number[] = [];
    const take = (index: number): void => {
      chosen.push(index);
      for (const i of order) gaps[i] = Math.min(gaps[i], features.squaredDistance(all[i], all[index]));
      gaps[index] = -1;
    };
    take(nearest[0]);
    for (const i of nearest) if (gaps[i] > least && 2 * chosen.length < most) take(i);
    while (chosen.length < most) {
      const furthest = order.reduce((a, b) => (gaps[b] > gaps[a] ? b : a));
      if (!(gaps[furthest] > least)) break;
      take(furthest);
    }
    return chosen;
  }
}
serializable('Surrogate', Surrogate);
