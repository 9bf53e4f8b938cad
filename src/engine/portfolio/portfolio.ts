import type { Algorithm, Progress } from '../core/algorithm.js';
import type { Batch } from '../core/batch.js';
import type { Elites } from '../core/elites.js';
import type { Inspection } from '../core/inspection.js';
import { LatestGains } from '../core/latest-gains.js';
import type { Goals, Limits, Method, Model } from '../core/method.js';
import type { Space } from '../core/space/space.js';
import type { Random } from '../random/random.js';
import { serializable } from '../snapshot.js';
import type { Ending } from '../stopping/endings.js';
import {
  hasModelWaited,
  hasNoisySearchSettled,
  haveRestartsSettled,
  type Standing,
} from '../stopping/settling.js';
import { Noisy } from '../wrappers/noise/noisy.js';
import { Retrace } from '../wrappers/subspace/retrace.js';
import { PortfolioContext, type PortfolioSettings } from './context.js';
import { ELITIST_SAMPLE } from './episodes/annealing-round.js';
import { WHOLE_BUDGET } from './model-based/allowance.js';
import type { RunningEpisode } from './running-episode.js';
import { defaultNoisyBudget, noisySample } from './sample-sizes.js';
import { Scheduler } from './scheduler.js';

/** After this many batches in a row with no new point, one is taken from elsewhere. */
const MOST_KNOWN_BATCHES = 20;
/** Under noise: enough moves in a batch to compare the noise with the differences among neighbours. */
const NOISY_WIDTH = 16;

/** The methods 'auto' and 'bayes'. It makes batches of the points that the scheduler's episodes ask for. */
export class Portfolio implements Method {
  phase = 'start';
  hasSettled = false;
  private readonly context: PortfolioContext;
  private scheduler: Scheduler;
  /** Whose points make up the batch. The history describes the first. */
  private sharing: RunningEpisode[] = [];
  private shown: Algorithm | undefined;
  private hasRunAway = false;
  private readonly gains = new LatestGains();
  /** The places of the next batch that are another's. */
  private taken = 0;

  constructor(space: Space, settings: PortfolioSettings, random: Random) {
    this.context = new PortfolioContext(space, settings, random, this);
    this.scheduler = new Scheduler(this.context, ['start']);
    this.shown = this.scheduler.leader().algorithm;
  }

  get model(): Model | undefined {
    return this.context.isModelBased ? this.context.modeller : undefined;
  }

  ask(batch: Batch, progress: Progress): void {
    const { discrete, recall } = this.context;
    this.context.evaluations = progress.evaluations;
    if (!discrete || !recall) {
      this.gather(batch, progress);
      return;
    }
    for (let attempts = 0; attempts < MOST_KNOWN_BATCHES; attempts++) {
      this.gather(recall.trial, progress);
      discrete.canonicalize(recall.trial);
      recall.gatherNew(recall.trial, batch);
      if (batch.size > 0) return;
      this.distribute(recall.trial, progress);
    }
    this.sharing = [];
    discrete.drawNew(recall.trial);
    recall.gatherNew(recall.trial, batch, true);
  }

  tell(batch: Batch, progress: Progress): Elites | undefined {
    const { context } = this;
    const { discrete, best, continuous } = context;
    // A run that is young may yet be given a small budget.
    if (context.evaluations < WHOLE_BUDGET || context.isModelBased) context.modeller?.archive.add(batch);
    context.evaluations = progress.evaluations;
    this.taken = 0;
    if (best.offerAll(batch)) {
      this.hasRunAway = best.feasible && continuous.hasRunAway(best.point);
      this.gains.add(best, context.evaluations);
    }
    const trial = context.recall?.complete(batch);
    if (trial) discrete?.observe(batch);
    const elites = this.distribute(trial ?? batch, progress);
    this.hasSettled = context.settings.isOpenEnded && this.hasModestEvidence();
    return elites;
  }

  ending(): Ending | undefined {
    const { discrete, best, settings } = this.context;
    if (discrete?.odometer?.isOver) return best.feasible ? 'exhausted' : 'exhaustedInfeasible';
    if (this.hasRunAway) return 'unbounded';
    if (this.hasSettled && settings.models === 'always' && !settings.isNoisy)
      return hasModelWaited('ending', this.standing(this.gains.foundAt)) ? 'modelSettled' : undefined;
    return this.scheduler.isOver ? 'restartsSettled' : undefined;
  }

  learn(known: Batch): void {
    const { context } = this;
    const { discrete, settings, continuous, space, isModelBased } = context;
    const isFresh = !context.best.exists && !(isModelBased && this.sharing.length > 0);
    discrete?.canonicalize(known);
    if (isModelBased) context.modeller?.archive.add(known);
    if (isFresh) context.known = known;
    if (isFresh && !discrete && !settings.isNoisy && !isModelBased) {
      context.retrace = new Retrace(known, continuous);
      this.scheduler = new Scheduler(context, ['start']);
      return;
    }
    if (context.best.offerAll(known)) this.gains.add(context.best, context.evaluations);
    context.record.offerAll(known);
    // The middle of the box is no better a point than those that a model would choose.
    if (isFresh && isModelBased && !space.blocks.some(({ start }) => start))
      this.scheduler = new Scheduler(context, []);
    context.recall?.store(known);
    if (context.recall) discrete?.observe(known);
  }

  underNoise(goals: Goals): Method {
    const { space, settings, random, modeller, best } = this.context;
    const usualBudget = defaultNoisyBudget(space.dimension, settings.models === 'always');
    const budget = settings.isOpenEnded ? usualBudget : settings.budget;
    const changes = { ...noisySample(space, budget), budget, isNoisy: true };
    const inner = new Portfolio(space, { ...settings, ...changes }, random);
    const noisy = new Noisy(inner, space, { ...goals, maxEvaluations: budget, usualBudget });
    noisy.learn(modeller?.archive.points.countSucceeded() ? modeller.archive.points : best.held.single(0));
    return noisy;
  }

  leaveRoom(): void {
    this.taken = 1;
  }

  describe(mean: Float64Array, sigma: Float64Array): void {
    this.shown?.describe(mean, sigma);
  }

  inspect(): Inspection[] {
    return this.shown?.inspect?.() ?? this.context.discrete?.distribution.inspect() ?? [];
  }

  noteRepeats(count: number): void {
    this.context.clarity += count === 1 ? 1 : -1;
  }

  extend(limits: Limits): void {
    const { context, scheduler } = this;
    const { modelAllowance } = context;
    context.extend(limits);
    scheduler.isOver &&= limits.isOpenEnded;
    this.hasSettled &&= limits.isOpenEnded;
    if (context.modelAllowance > modelAllowance && context.isModelBased && !context.retrace)
      scheduler.switchTo('model');
  }

  shrink(): void {
    this.context.discrete?.cache.shrink();
  }

  /** A portfolio that takes each value as exact, and plans for so many more points. */
  withoutNoise(length: number): Algorithm {
    const { space, settings, random, evaluations } = this.context;
    const changes = { ...ELITIST_SAMPLE, width: NOISY_WIDTH, budget: evaluations + length, isNoisy: false };
    return new Portfolio(space, { ...settings, ...changes, isOpenEnded: false, models: 'never' }, random);
  }

  private hasModestEvidence(): boolean {
    const { context, gains } = this;
    const { restarts } = this.scheduler;
    if (context.settings.isNoisy) return !context.isModelBased && hasNoisySearchSettled(this.standing(0));
    if (context.settings.models === 'always') return hasModelWaited('settling', this.standing(gains.foundAt));
    const isAhead = context.isGain(context.best);
    // Near a value of 0 every further digit is a large relative gain, but it is no new optimum.
    const foundAt = Math.min(
      gains.foundAt,
      isAhead && !context.isAtRecord(context.best.point) ? Infinity : restarts.lastDiscoveryAt,
    );
    return haveRestartsSettled(restarts, this.standing(foundAt), isAhead);
  }

  private standing(foundAt: number): Standing {
    const { evaluations, space, settings, best } = this.context;
    return {
      evaluations,
      foundAt,
      variables: space.dimension,
      patience: settings.patience,
      isFeasible: best.feasible,
    };
  }

  private gather(batch: Batch, progress: Progress): void {
    const { scheduler, context } = this;
    const leader = scheduler.leader();
    const { taken } = this;
    leader.lead(batch, progress, Math.max(1, context.batching.width - taken));
    if (context.retrace?.isLost && this.leaveRetrace(context.retrace)) {
      this.gather(batch, progress);
      return;
    }
    this.sharing = [leader];
    this.shown = leader.algorithm;
    this.phase = leader.algorithm?.phase ?? this.phase;
    const size = context.batching.sizeFor(batch.size + taken, context.evaluations) - taken;
    // Under noise an episode's sample is the batch.
    while (batch.size < size && !context.retrace && !context.settings.isNoisy) {
      const filler = scheduler.filler(this.sharing);
      if (!filler) return;
      filler.fill(batch, size, progress);
      this.sharing.push(filler);
    }
  }

  private distribute(trial: Batch, progress: Progress): Elites | undefined {
    const { sharing } = this;
    let elites: Elites | undefined;
    for (let i = sharing.length - 1; i >= 0; i--) {
      elites = sharing[i].receive(trial, progress);
      if (!sharing[i].algorithm) this.scheduler.close(sharing[i]);
    }
    return elites;
  }

  /** The episode goes on by itself, unless a known point that it never met is better than all that it did. */
  private leaveRetrace({ whole, isConfirmed }: Retrace): boolean {
    const { context } = this;
    const isStartDue = !context.best.exists && context.continuous.box.isStartGiven;
    const isBetter = context.best.offerAll(whole);
    context.retrace = context.known = undefined;
    if (isBetter) context.record.offer(context.best.held, 0);
    if ((!isBetter && isConfirmed) || isStartDue || !context.best.exists) return false;
    // An earlier run that has been followed has had the opening, and lacks only a descent from its best point.
    this.scheduler = new Scheduler(context, isConfirmed ? ['descent'] : [], !isConfirmed);
    return true;
  }
}
serializable('Portfolio', Portfolio);
