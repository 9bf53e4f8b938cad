// Bayesian optimization: D. Jones, M. Schonlau and W. Welch, "Efficient global optimization of expensive black-box
// functions" (1998).
import type { Batch } from '../../core/batch.js';
import type { Space } from '../../core/space/space.js';
import type { Random } from '../../random/random.js';
import { serializable } from '../../snapshot.js';
import { addLogChance, expectedImprovement, type Score, safeMean } from './acquisition.js';
import { AcquisitionSearch, type Candidate } from './acquisition-search.js';
import type { Features } from './features.js';
import { type Models, Surrogate } from './surrogate.js';

export interface BayesianSettings {
  constraintTolerance: number;
  isNoisy: boolean;
}

/** The search for the next point looks closely about so many good points, this far apart. */
const LEADERS = { count: 3, distance: 0.15 };
/** A point this near a known one, as a share of the ranges, teaches the model nothing. */
const LEAST_DISTANCE = 0.003;
/** The points of one batch are at least this far apart, where the space allows. */
const BATCH_DISTANCE = 0.02;

/** Chooses points by their expected improvement. It keeps only hyperparameters: the evaluations are its caller's. */
export class BayesianOptimizer {
  readonly surrogate: Surrogate;
  /** Under noise, by the last model: its deviation at the best of the evaluated points, and that point. */
  noise = Infinity;
  private leader: Float64Array | undefined = undefined;
  private readonly space: Space;
  private readonly settings: BayesianSettings;
  private readonly random: Random;

  constructor(space: Space, settings: BayesianSettings, random: Random) {
    this.space = space;
    this.settings = settings;
    this.random = random;
    this.surrogate = new Surrogate(space, settings.isNoisy);
  }

  /** Up to `count` new points, which differ from each other and from `pending`. Some evaluation must have succeeded. */
  propose(evaluated: Batch, count: number, pending: Float64Array[], exploration = 1): Float64Array[] {
    const { features } = this.surrogate;
    const { models, ranked } = this.fit(evaluated);
    const { posterior } = models.objective;
    const { constraintTolerance, isNoisy } = this.settings;
    // No point meets an equality by chance, so the least violating one sets the level.
    const hasLevel = evaluated.violations[ranked[0]] <= constraintTolerance || models.equalities.length > 0;
    let level = hasLevel ? posterior.meanAt(features.of(evaluated.pointAt(ranked[0]))) : undefined;
    const known = Array.from({ length: isNoisy ? 0 : evaluated.size }, (_, i) =>
      features.of(evaluated.pointAt(i)),
    );
    const taken: Float64Array[] = [];
    const take = (point: Float64Array): void => {
      const row = features.of(point);
      taken.push(row);
      if (level !== undefined && addLogChance(0, models, row) > Math.log(0.5))
        level = Math.min(level, posterior.meanAt(row));
      for (const model of [models.objective, ...models.inequalities, ...models.equalities])
        model.posterior.believe(row);
    };
    const isNew = (row: Float64Array): boolean =>
      isApart(features, row, taken, BATCH_DISTANCE) && isApart(features, row, known, LEAST_DISTANCE);
    pending.forEach(take);
    const leaders = this.leadersOf(evaluated, ranked);
    const proposed: Float64Array[] = [];
    while (proposed.length < count) {
      const found = this.search(models, expectedImprovement(models, level, exploration), leaders, isNew);
      if (!found) break;
      proposed.push(found.point);
      if (proposed.length < count) take(found.point);
    }
    return proposed;
  }

  /** Under noise: the point that the model holds to be best, which need not have been evaluated unless there are constraints. */
  recommend(evaluated: Batch): Float64Array {
    const { models, ranked } = this.fit(evaluated);
    const score = safeMean(models);
    const leader = evaluated.pointAt(ranked[0]);
    // Only an evaluation shows that a point is feasible.
    if (evaluated.constraintCount > 0) return leader;
    const found = this.search(models, score, [leader], () => true);
    return found && -found.cost > score(models.features.of(leader), -Infinity) ? found.point : leader;
  }

  /** Under noise the points are ranked by the model, which is not swayed by one lucky draw. */
  private fit(evaluated: Batch): { models: Models; ranked: number[] } {
    const { surrogate, settings } = this;
    const ranked = evaluated.ranked(settings.constraintTolerance);
    const models = surrogate.fit(evaluated, this.leader ?? evaluated.pointAt(ranked[0]));
    if (!settings.isNoisy) return { models, ranked };
    const { used, rows, objective } = models;
    const score = safeMean(models);
    const scores = rows.map((row) => score(row, -Infinity));
    const excess = (place: number): number =>
      Math.max(0, evaluated.violations[used[place]] - settings.constraintTolerance);
    const order = [...rows.keys()].sort((a, b) => excess(a) - excess(b) || scores[b] - scores[a]);
    const { posterior, warp } = objective;
    const mean = posterior.meanAt(rows[order[0]]);
    this.leader = evaluated.pointAt(used[order[0]]).slice();
    this.noise = warp.invert(mean + Math.sqrt(posterior.kernel.noise)) - warp.invert(mean);
    return { models, ranked: order.map((place) => used[place]) };
  }

  private leadersOf(evaluated: Batch, ranked: number[]): Float64Array[] {
    const { features } = this.surrogate;
    const leaders: Float64Array[] = [];
    const rows: Float64Array[] = [];
    for (const index of ranked) {
      const row = features.of(evaluated.pointAt(index));
      if (!isApart(features, row, rows, LEADERS.distance)) continue;
      rows.push(row);
      if (leaders.push(evaluated.pointAt(index)) === LEADERS.count) break;
    }
    return leaders;
  }

  private search(
    models: Models,
    score: Score,
    leaders: Float64Array[],
    isNew: (row: Float64Array) => boolean,
  ): Candidate | undefined {
    const { features } = models;
    const row = new Float64Array(features.size);
    const cost = (point: Float64Array, ceiling: number): number => {
      const value = -score(features.of(point, row), -ceiling);
      return value < ceiling && !isNew(row) ? NaN : value;
    };
    return new AcquisitionSearch(this.space, this.random, cost).run(leaders);
  }
}
serializable('BayesianOptimizer', BayesianOptimizer);

function isApart(features: Features, row: Float64Array, others: Float64Array[], distance: number): boolean {
  return others.every((other) => features.squaredDistance(row, other) > distance * distance);
}
