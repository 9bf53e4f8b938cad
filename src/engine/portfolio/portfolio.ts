import type { Algorithm, Progress } from '../core/algorithm.js';
import type { Batch } from '../core/batch.js';
import type { Elites } from '../core/elites.js';
import type { Inspection } from '../core/inspection.js';
import type { Limits, Method } from '../core/method.js';
import type { Space } from '../core/space/space.js';
import type { Random } from '../random/random.js';
import { serializable } from '../snapshot.js';
import type { Ending } from '../stopping/endings.js';
import { Retrace } from '../wrappers/subspace/retrace.js';
import { PortfolioContext, type PortfolioSettings } from './context.js';
import { ELITIST_SAMPLE } from './episodes/annealing-round.js';
import type { RunningEpisode } from './running-episode.js';
import { Scheduler } from './scheduler.js';

/** After this many batches in a row with no new point, one is taken from elsewhere. */
const MOST_KNOWN_BATCHES = 20;
/** Under noise: enough moves in a batch to compare the noise with the differences among neighbours. */
const NOISY_WIDTH = 16;

/** The method 'auto'. It makes batches of the points that the scheduler's episodes ask for. */
export class Portfolio implements Method {
  phase = 'start';
  private readonly context: PortfolioContext;
  private scheduler: Scheduler;
  /** Whose points make up the batch. The history describes the first. */
  private sharing: RunningEpisode[] = [];
  private shown: Algorithm | undefined;
  private hasRunAway = false;

  constructor(space: Space, settings: PortfolioSettings, random: Random) {
    this.context = new PortfolioContext(space, settings, random, this);
    this.scheduler = new Scheduler(this.context, ['start']);
    this.shown = this.scheduler.leader().algorithm;
  }

  get hasSettled(): boolean {
    return this.context.settings.isOpenEnded && this.scheduler.hasModestEvidence;
  }

  ask(batch: Batch, progress: Progress): void {
    const { discrete, settings } = this.context;
    this.context.evaluations = progress.evaluations;
    if (!discrete || settings.isNoisy) {
      this.gather(batch, progress);
      return;
    }
    const { recall } = discrete;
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
    const { discrete, settings, best, continuous } = context;
    context.evaluations = progress.evaluations;
    if (best.offerAll(batch)) this.hasRunAway = best.feasible && continuous.hasRunAway(best.point);
    if (!discrete || settings.isNoisy) return this.distribute(batch, progress);
    const trial = discrete.recall.complete(batch);
    discrete.observe(batch);
    return this.distribute(trial, progress);
  }

  ending(): Ending | undefined {
    const { discrete, best } = this.context;
    if (discrete?.odometer?.isOver) return best.feasible ? 'exhausted' : 'exhaustedInfeasible';
    if (this.hasRunAway) return 'unbounded';
    return this.scheduler.isSettled ? 'restartsSettled' : undefined;
  }

  learn(known: Batch): void {
    const { context } = this;
    const { discrete, settings, continuous } = context;
    const isFresh = !context.best.exists;
    if (isFresh) context.known = known;
    if (isFresh && !discrete && !settings.isNoisy) {
      context.retrace = new Retrace(known, continuous);
      this.scheduler = new Scheduler(context, ['start']);
      return;
    }
    discrete?.canonicalize(known);
    context.best.offerAll(known);
    context.record.offerAll(known);
    if (!discrete || settings.isNoisy) return;
    discrete.recall.store(known);
    discrete.observe(known);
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

  extend({ budget, isOpenEnded, width }: Limits): void {
    if (width !== undefined && !this.context.settings.isNoisy) this.context.widen(width);
    Object.assign(this.context.settings, { budget, isOpenEnded });
    this.scheduler.isSettled &&= isOpenEnded;
  }

  shrink(): void {
    this.context.discrete?.cache.shrink();
  }

  /** A portfolio that takes each value as exact, and plans for so many more points. */
  withoutNoise(length: number): Algorithm {
    const { space, settings, random, evaluations } = this.context;
    const changes = { ...ELITIST_SAMPLE, width: NOISY_WIDTH, budget: evaluations + length, isNoisy: false };
    return new Portfolio(space, { ...settings, ...changes, isOpenEnded: false }, random);
  }

  private gather(batch: Batch, progress: Progress): void {
    const { scheduler, context } = this;
    const leader = scheduler.leader();
    leader.lead(batch, progress, context.batching.width);
    if (context.retrace?.isLost && this.leaveRetrace(context.retrace)) {
      this.gather(batch, progress);
      return;
    }
    this.sharing = [leader];
    this.shown = leader.algorithm;
    this.phase = leader.algorithm?.phase ?? this.phase;
    const size = context.batching.sizeFor(batch.size, context.evaluations);
    while (batch.size < size && !context.retrace) {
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
