import type { Ground, Strategy } from '../../core/algorithm.js';
import { Batch } from '../../core/batch.js';
import { Elites } from '../../core/elites.js';
import { serializable } from '../../core/snapshot.js';
import { fold, foldAll, roomAround, unfold } from '../../core/space/fold.js';
import { selectSmallest } from '../../math/select.js';
import { largestMagnitude } from '../../math/vector.js';
import { Settling } from '../../stopping/generations.js';
import { CmaDistribution, type NormalSettings } from './distribution.js';
import { LqSurrogate } from './lq-surrogate.js';
import { orderFailures, Ranking, type RankingGoal } from './ranking.js';

export interface SamplingSettings extends NormalSettings {
  phase: string;
  goal: RankingGoal;
  hasSurrogate: boolean;
}

/** A spread below this share of its coordinate has converged. */
const POSITION_RESOLUTION = 1e-13;
/** With constraints, a run pauses at this spread, since SQP may finish in a fraction of the evaluations. */
const HANDOVER_SPREAD = 3e-3;
/** Beyond this an unbounded coordinate is running away. */
const RUNAWAY = 1e100;

/** One run of the adaptive normal distribution, from a start until it settles. */
export class CmaEs implements Strategy {
  readonly phase: string;
  readonly centre: Float64Array;
  readonly spread: Float64Array;
  done = false;
  isClearOfBounds = false;
  /** Done for now, but able to go on. */
  isPaused = false;
  private mayPause: boolean;
  private readonly ground: Ground;
  private readonly goal: RankingGoal;
  private readonly normal: CmaDistribution;
  private readonly ranking: Ranking;
  private readonly settling: Settling;
  private readonly elites: Elites;
  private readonly keys: Float64Array;
  private readonly order: Int32Array;
  private screening: LqSurrogate | undefined;

  constructor(ground: Ground, settings: SamplingSettings) {
    const { box } = ground;
    const mean = settings.mean.map((x, j) => unfold(x, box.lower[j], box.upper[j]));
    this.phase = settings.phase;
    this.centre = settings.mean.slice();
    this.spread = settings.deviations.slice();
    this.ground = ground;
    this.goal = settings.goal;
    this.normal = new CmaDistribution({ ...settings, mean });
    this.ranking = new Ranking(settings.goal, box.size);
    this.settling = new Settling(box.size, settings.sampleSize);
    this.elites = new Elites(new Batch(box.size));
    this.elites.order = new Int32Array(settings.sampleSize + 1);
    this.keys = new Float64Array(settings.sampleSize + 1);
    this.order = this.elites.order;
    this.mayPause = settings.goal === 'lagrangian';
    this.screening = settings.hasSurrogate ? new LqSurrogate(this.normal) : undefined;
  }

  ask(trial: Batch): void {
    const { normal, screening } = this;
    const { sampleSize } = normal.rates;
    if (!screening?.isUnderWay) normal.sample(this.ground.random, screening?.suggestion);
    const chosen = screening?.choose();
    const count = chosen?.length ?? sampleSize;
    trial.reset(count + Number(this.ranking.needsMean));
    const { lower, upper, size: n } = this.ground.box;
    const { points } = trial;
    const { mean, sigma, steps } = normal;
    const room = roomAround(mean, lower, upper);
    let needsFolding = false;
    for (let i = 0; i < count; i++) {
      const from = (chosen ? chosen[i] : i) * n;
      const to = i * n;
      for (let j = 0; j < n; j++) {
        const step = sigma * steps[(from + j) | 0];
        points[(to + j) | 0] = mean[j] + step;
        if (!(Math.abs(step) < room)) needsFolding = true;
      }
    }
    if (needsFolding) foldAll(points, count, lower, upper);
    this.isClearOfBounds = !needsFolding;
    if (this.ranking.needsMean) points.set(this.centre, count * n);
  }

  tell(trial: Batch): Elites | undefined {
    const { normal, screening, keys, order, elites } = this;
    const { sampleSize, eliteCount } = normal.rates;
    if (!screening) this.ranking.score(trial, keys);
    else if (!screening.learn(trial, keys)) return undefined;
    selectSmallest(keys, sampleSize, sampleSize, order);
    const leader = keys[order[0]];
    const level = keys[order[eliteCount - 1]];
    if (!screening) orderFailures(trial, order, sampleSize, this.ground.best.point);
    normal.update(order);
    if (this.goal === 'lagrangian') this.settling.forgive();
    this.done = this.readDistribution() || this.settling.isOver(leader, level, this.rival());
    this.isPaused = this.mayPause && !this.done && largestMagnitude(this.spread) < HANDOVER_SPREAD;
    this.done ||= this.isPaused;
    if (screening) {
      if (screening.hasMetFailure) this.screening = undefined;
      return screening.elites();
    }
    elites.sample = trial;
    elites.count = eliteCount;
    while (elites.count > 0 && !trial.succeeded(order[elites.count - 1])) elites.count--;
    return elites;
  }

  resume(): this {
    this.mayPause = this.isPaused = this.done = false;
    return this;
  }

  private rival(): number {
    const { best } = this.ground;
    if (this.goal === 'violation') return best.violation;
    return best.feasible ? best.value : Infinity;
  }

  /** Updates `centre` and `spread`. Returns whether the distribution has nowhere left to go. */
  private readDistribution(): boolean {
    const { normal, centre, spread } = this;
    const { box, best } = this.ground;
    if (normal.isDegenerate || (this.goal === 'violation' && best.feasible)) return true;
    let isResolved = true;
    let isRunningAway = false;
    for (let j = 0; j < box.size; j++) {
      centre[j] = fold(normal.mean[j], box.lower[j], box.upper[j]);
      spread[j] = normal.deviation(j);
      isResolved &&= spread[j] < POSITION_RESOLUTION * (box.magnitude(j, normal.mean[j]) + 1e-3);
      isRunningAway ||= !(spread[j] < RUNAWAY);
    }
    return isResolved || isRunningAway;
  }
}
serializable('CmaEs', CmaEs);
