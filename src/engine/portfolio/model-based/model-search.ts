import type { Algorithm, Progress } from '../../core/algorithm.js';
import type { Batch } from '../../core/batch.js';
import { Best } from '../../core/best.js';
import { bestOf } from '../../core/elite-stages.js';
import { Elites } from '../../core/elites.js';
import { sumOf } from '../../math/vector.js';
import { serializable } from '../../snapshot.js';
import type { EpisodeEnding } from '../../stopping/endings.js';
import type { PortfolioContext } from '../context.js';
import { LocalSearch } from './local-search.js';
import type { Modeller } from './modeller.js';

// All of these are tuned on small budgets.
/** The Gaussian process has the first points to itself: a share of the budget, but at most so many for each variable. */
const GLOBAL_FIRST = {
  continuous: { share: 0.3, each: 5 },
  discrete: { share: 0.7, each: 8 },
};
/** The trust region gives up its turn after so many points in a row with no gain. The Gaussian process does after one. */
const LOCAL_TRIES = 2;
/** The last points of a budget are the trust region's, since a new region could no longer be followed up. */
const LAST_POINTS = 3;
/** Factors of the model's deviation: while the trust region has work to do, and by turns once it has converged. */
const EXPLORATION = { busy: 0.7, idle: [1, 2] };
/** Under noise a local step is taken only if it promises this many deviations of the noise. */
const LEAST_SIGNAL = 2;
/** The history describes this share of the evaluations, the best. */
export const ELITE_SHARE = 0.1;

/** The search for costly objectives: a Gaussian process looks for the best region, and a trust region for its digits. */
export class ModelSearch implements Algorithm {
  phase = 'design';
  private readonly context: PortfolioContext;
  private readonly modeller: Modeller;
  private local: LocalSearch | undefined = undefined;
  /** The best point when it last looked. */
  private readonly known: Best;
  private localTries = 0;
  private isLocalFirst = false;
  /** Those of the Gaussian process since the trust region converged on the best point. */
  private idleTurns = 0;
  private elites: Batch;

  constructor(context: PortfolioContext, modeller: Modeller) {
    this.context = context;
    this.modeller = modeller;
    this.known = new Best(context.space.dimension, context.best.tolerance);
    this.elites = context.best.held.single(0);
  }

  ask(batch: Batch, _: Progress, width = 1): void {
    const { modeller } = this;
    const { missing } = modeller;
    this.followBest();
    const local = missing === 0 && this.isLocalDue(width) ? this.localPoints(Math.ceil(width / 2)) : [];
    const count = Math.max(width, missing) - local.length;
    const { idle, busy } = EXPLORATION;
    const exploration = this.local?.isOver ? idle[this.idleTurns++ % idle.length] : busy;
    const points = [...local, ...(count > 0 ? modeller.propose(count, local, exploration) : [])];
    this.isLocalFirst = local.length > 0;
    this.phase = missing > 0 ? 'design' : count > 0 ? 'Gaussian process' : 'trust region';
    batch.reset(points.length);
    for (const [i, point] of points.entries()) batch.pointAt(i).set(point);
  }

  tell(batch: Batch): Elites | undefined {
    const { local, context } = this;
    if (local && this.isLocalFirst) {
      const result = batch.single(0);
      this.localTries = local.learn(result) ? LOCAL_TRIES : this.localTries - 1;
      if (this.known.offer(result, 0)) this.idleTurns = 0;
    } else {
      // Beyond the points so far, a Gaussian process only creeps, where a trust region doubles its steps.
      const keepsTurn = this.followBest() && context.numeric.box.isFinite;
      this.localTries = keepsTurn ? 0 : LOCAL_TRIES;
      if (local?.isOver) this.followInfeasible(local, batch.single(0));
    }
    const { points } = this.modeller.archive;
    this.elites = bestOf(points, Math.max(2, Math.ceil(ELITE_SHARE * points.size)), context.best.tolerance);
    const { elites } = this;
    return elites.size > 0 ? new Elites(elites).select(elites, elites.values, elites.size) : undefined;
  }

  ending(): EpisodeEnding | undefined {
    const { isModelBased, settings, discrete, best } = this.context;
    // Every other episode begins from a point that has a value.
    if (!best.exists) return undefined;
    if (!isModelBased) return 'spent';
    // With no budget, other episodes will check the answer, at a thousandth of the time a point.
    const isDone =
      (this.local?.isOver || this.idleTurns > 0) && (!discrete || this.idleTurns > this.modeller.variables);
    return isDone && settings.isOpenEnded && settings.models !== 'always' ? 'converged' : undefined;
  }

  describe(mean: Float64Array, sigma: Float64Array): void {
    const { points, size, dimension: n } = this.elites;
    for (let j = 0; j < n; j++) {
      const column = Float64Array.from({ length: size }, (_, i) => points[i * n + j]);
      // From the best one, so that equal coordinates give their own value exactly.
      mean[j] = column[0] + sumOf(column.map((x) => (x - column[0]) / size));
      sigma[j] = Math.hypot(...column.map((x) => x - mean[j])) / Math.sqrt(size);
    }
  }

  private isLocalDue(width: number): boolean {
    const { context, modeller } = this;
    const { share, each } = GLOBAL_FIRST[context.discrete ? 'discrete' : 'continuous'];
    const first = Math.min(
      share * Math.min(context.settings.budget, context.modelAllowance),
      each * (modeller.variables + 1),
    );
    if (context.left <= LAST_POINTS * width) return true;
    const hasHadFirst = modeller.archive.points.size >= first || !context.numeric.box.isFinite;
    return width > 1 || (this.localTries > 0 && hasHadFirst);
  }

  private localPoints(count: number): Float64Array[] {
    const { context, modeller } = this;
    this.local ??= new LocalSearch(context, modeller.archive, context.best.held.single(0));
    const points = this.local.propose(count);
    const isDrowned =
      context.settings.isNoisy && !(this.local.promise > LEAST_SIGNAL * modeller.optimizer.noise);
    if (isDrowned) this.local = undefined;
    return isDrowned ? [] : points;
  }

  /** A new region seldom shows by a feasible point, and with equalities never. So a lower value is followed up too. */
  private followInfeasible(ended: LocalSearch, result: Batch): void {
    const { context, modeller } = this;
    const isLower = result.values[0] < context.best.value;
    if (isLower && !ended.isNear(result.points))
      this.local = new LocalSearch(context, modeller.archive, result);
  }

  /** Moves the local search to a better point that it did not find itself. Returns whether there was one. */
  private followBest(): boolean {
    const { best } = this.context;
    if (!this.known.offer(best.held, 0)) return false;
    this.idleTurns = 0;
    if (this.local?.isNear(best.point)) this.local.moveTo(best.held.single(0));
    else this.local = undefined;
    return true;
  }
}
serializable('ModelSearch', ModelSearch);
