// CMA-ES: N. Hansen, "The CMA Evolution Strategy: A Tutorial", arXiv:1604.00772 (2016).

import { AdaptiveLagrangian } from '../../constraints/adaptive-lagrangian.js';
import type { Progress, Traits } from '../../core/algorithm.js';
import { Batch } from '../../core/batch.js';
import { BoxAlgorithm, type BoxContext } from '../../core/box-algorithm.js';
import { Elites } from '../../core/elites.js';
import { fold, foldAll, roomAround, unfold } from '../../core/space/fold.js';
import { selectSmallest } from '../../math/select.js';
import { distance, largestMagnitude } from '../../math/vector.js';
import { serializable } from '../../snapshot.js';
import type { EpisodeEnding } from '../../stopping/endings.js';
import { GenerationRecord, generationsEnding, spreadEnding } from '../../stopping/generations.js';
import { CmaDistribution, type CmaStart } from './distribution.js';
import { LqSurrogate } from './lq-surrogate.js';

export interface CmaSettings extends CmaStart {
  phase: string;
  /** What ranks a sample. A Lagrangian learns from the mean, which is evaluated last in each batch. */
  goal: 'value' | 'lagrangian' | 'violation';
  hasSurrogate?: boolean;
  isNoisy?: boolean;
  /** It ends as 'paused' once every deviation is below this, and goes on if it is asked again. */
  pausingSpread?: number;
  /** The surrogate must also have shown that it is in a smooth bowl. */
  pausesOnlyInBowl?: boolean;
}

/** A spread below this share of its coordinate is some hundreds of units in the last place. */
const POSITION_RESOLUTION = 1e-13;
/** Beyond this an unbounded coordinate is running away, and its square is still finite. */
const RUNAWAY_SPREAD = 1e100;

/** One run, from a start until it settles. */
export class CmaEs extends BoxAlgorithm {
  readonly phase: string;
  private readonly settings: CmaSettings;
  private readonly normal: CmaDistribution;
  private readonly lagrangian: AdaptiveLagrangian | undefined;
  private readonly record: GenerationRecord;
  private readonly elites: Elites;
  private readonly keys: Float64Array;
  private surrogate: LqSurrogate | undefined;

  /** Integers are rounded. One integer alone has no correlation to learn. */
  static suits({ continuous, integers }: Traits): boolean {
    return continuous > 0 || integers > 1;
  }

  constructor(context: BoxContext, settings: CmaSettings) {
    super(context, settings.mean.slice(), settings.deviations.slice());
    const { box } = context;
    const mean = settings.mean.map((x, j) => unfold(x, box.lower[j], box.upper[j]));
    this.phase = settings.phase;
    this.settings = settings;
    this.normal = new CmaDistribution({ ...settings, mean });
    this.lagrangian = settings.goal === 'lagrangian' ? new AdaptiveLagrangian(box.size) : undefined;
    this.record = new GenerationRecord(box.size, settings.sampleSize);
    this.elites = new Elites(new Batch(box.size));
    this.elites.order = new Int32Array(settings.sampleSize + 1);
    this.keys = new Float64Array(settings.sampleSize + 1);
    this.surrogate = settings.hasSurrogate ? new LqSurrogate(this.normal) : undefined;
  }

  ask(trial: Batch, _?: Progress, width = 1): void {
    const { normal, surrogate } = this;
    if (!surrogate?.isUnderWay) normal.sample(this.context.random, surrogate?.suggestion);
    const chosen = surrogate?.choose(width);
    const count = chosen?.length ?? normal.parameters.lambda;
    trial.reset(count + (this.lagrangian ? 1 : 0));
    const { lower, upper, size: n } = this.context.box;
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
    if (this.lagrangian) points.set(this.centre, count * n);
  }

  tell(trial: Batch): Elites | undefined {
    const { normal, surrogate, keys, elites } = this;
    const { lambda, mu } = normal.parameters;
    const { order } = elites;
    this.reason = undefined;
    if (!surrogate) this.score(trial);
    else if (!surrogate.learn(trial, keys)) return undefined;
    selectSmallest(keys, lambda, lambda, order);
    if (this.lagrangian) this.record.allowForPenalties();
    this.record.add(keys[order[0]], keys[order[mu - 1]]);
    if (!surrogate) orderFailures(trial, order, lambda, this.context.best.point);
    normal.update(order);
    this.reason = this.judge();
    if (this.reason === 'paused') this.settings.pausingSpread = undefined;
    if (surrogate) {
      if (surrogate.hasMetFailure) this.surrogate = undefined;
      return surrogate.elites();
    }
    elites.sample = trial;
    elites.count = mu;
    while (elites.count > 0 && !trial.succeeded(order[elites.count - 1])) elites.count--;
    return elites;
  }

  private score(sample: Batch): void {
    const { lagrangian, keys } = this;
    const source = this.settings.goal === 'violation' ? sample.violations : sample.values;
    for (let i = 0; i < sample.size; i++) keys[i] = sample.succeeded(i) ? source[i] : NaN;
    lagrangian?.score(sample, keys);
    lagrangian?.adapt(sample, sample.size - 1);
  }

  private judge(): EpisodeEnding | undefined {
    const { record } = this;
    const { rival } = this.context;
    const { goal, isNoisy, pausingSpread, pausesOnlyInBowl } = this.settings;
    if (goal === 'violation' && rival.feasible) return 'spent';
    if (goal === 'violation') record.rival = rival.violation;
    else record.rival = rival.feasible ? rival.value : Infinity;
    record.isBroken = this.normal.isDegenerate;
    if (!record.isBroken) this.readDistribution();
    const reason = isNoisy ? spreadEnding(record) : generationsEnding(record);
    if (reason || !pausingSpread || largestMagnitude(this.spread) >= pausingSpread) return reason;
    return !pausesOnlyInBowl || this.surrogate?.isInBowl ? 'paused' : undefined;
  }

  private readDistribution(): void {
    const { normal, centre, spread, record } = this;
    const { box } = this.context;
    // Within its step an integer has no effect, so its spread never shrinks as that of a real does.
    record.isResolved = box.axes.some(({ isRounded }) => !isRounded);
    for (let j = 0; j < box.size; j++) {
      centre[j] = fold(normal.mean[j], box.lower[j], box.upper[j]);
      spread[j] = normal.deviation(j);
      const resolution = POSITION_RESOLUTION * (box.magnitude(j, normal.mean[j]) + 1e-3);
      record.isResolved &&= spread[j] < resolution || box.axes[j].isRounded;
      record.isBroken ||= !(spread[j] < RUNAWAY_SPREAD);
    }
  }
}
serializable('CmaEs', CmaEs);

/** Puts the failed points at the end of `order` by their distance from a good point, so the search turns back. */
function orderFailures(sample: Batch, order: Int32Array, count: number, good: Float64Array): void {
  let first = count;
  while (first > 0 && !sample.succeeded(order[first - 1])) first--;
  if (first >= count - 1) return;
  const away = (index: number): number => distance(sample.pointAt(index), good);
  order.subarray(first, count).sort((a, b) => away(a) - away(b));
}
