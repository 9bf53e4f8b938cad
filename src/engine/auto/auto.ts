import type { Ground, Strategy } from '../core/algorithm.js';
import { Batch } from '../core/batch.js';
import { Best } from '../core/best.js';
import { Elites } from '../core/elites.js';
import type { Limits, Method, Progress } from '../core/method.js';
import { serializable } from '../core/snapshot.js';
import { realAxes } from '../core/space/axis.js';
import { ScaledBox } from '../core/space/scaled-box.js';
import type { Space } from '../core/space/space.js';
import type { Random } from '../random/random.js';
import type { Ending } from '../stopping/endings.js';
import { Retrace } from '../wrappers/subspace/retrace.js';
import { Companion } from './companion.js';
import type { EpisodeSettings } from './episodes.js';
import { Opening } from './opening.js';
import { Scheduler } from './scheduler.js';

export interface AutoSettings extends EpisodeSettings, Pick<Ground, 'width'> {
  constraintTolerance: number;
}

/** The default method for real variables: runs the scheduler's strategies in turn, in scaled coordinates. */
export class Auto implements Method {
  private readonly ground: Ground;
  private readonly settings: AutoSettings;
  private scheduler: Scheduler | undefined = undefined;
  private readonly trial: Batch;
  private readonly elites: Elites;
  private readonly companion: Companion;
  private strategy: Strategy;
  private upcoming: Strategy | undefined = undefined;
  private retrace: Retrace | undefined = undefined;

  constructor(space: Space, settings: AutoSettings, random: Random) {
    const box = new ScaledBox(realAxes(space), space.dimension);
    this.ground = {
      box,
      random,
      best: new Best(box.size, settings.constraintTolerance),
      width: settings.width,
    };
    this.settings = settings;
    this.trial = new Batch(box.size);
    this.elites = new Elites(new Batch(space.dimension));
    this.companion = new Companion(this.ground);
    this.strategy = new Opening(this.ground);
  }

  get phase(): string {
    return this.strategy.phase;
  }

  ask(batch: Batch, progress: Progress): void {
    const { trial, companion } = this;
    const { box, width } = this.ground;
    this.strategy = this.upcoming ?? this.strategy;
    this.upcoming = undefined;
    this.strategy.ask(trial);
    if (this.retrace && !this.retrace.follow(this.strategy, trial)) this.leaveRetrace(this.retrace, progress);
    const free = this.scheduler && !this.retrace ? (width - (trial.size % width)) % width : 0;
    companion.ask(free);
    batch.reset(trial.size + free);
    box.expandAll(trial, batch, this.strategy.isClearOfBounds);
    this.retrace?.restore(batch);
    for (let i = 0; i < free; i++) box.expand(companion.trial, i, batch, trial.size + i);
  }

  tell(batch: Batch, progress: Progress): Elites | undefined {
    const { trial, strategy } = this;
    trial.copyResults(batch);
    for (let i = 0; i < trial.size; i++) this.ground.best.offer(trial, i);
    this.scheduler?.observe(trial);
    const elites = strategy.tell(trial);
    this.companion.tell(batch, trial.size);
    if (strategy.done) {
      this.ground.best.offer(this.companion.best.held, 0);
      this.upcoming = this.successor(strategy, progress.evaluations);
    }
    return elites && this.inOwnUnits(elites, batch);
  }

  learn(known: Batch): void {
    const { box } = this.ground;
    if (this.scheduler) this.offer(box.reduceAll(known));
    else this.retrace = new Retrace(known, box);
  }

  describe(mean: Float64Array, sigma: Float64Array): void {
    this.ground.box.describe(this.strategy.centre, this.strategy.spread, mean, sigma);
  }

  extend({ budget, isOpenEnded }: Limits): void {
    Object.assign(this.settings, { budget, isOpenEnded });
    if (this.scheduler) this.scheduler.isSettled &&= isOpenEnded;
  }

  ending(): Ending | undefined {
    const { box, best } = this.ground;
    if (best.feasible && box.hasRunAway(best.point)) return 'unbounded';
    return this.scheduler?.isSettled ? 'restartsSettled' : undefined;
  }

  /** The strategy goes on by itself, unless a known point that it never met is better than all that it did. */
  private leaveRetrace({ scaled, isConfirmed }: Retrace, { evaluations }: Progress): void {
    this.retrace = undefined;
    const isBetter = this.offer(scaled);
    const isStartDue = !this.scheduler && this.ground.box.isStartGiven;
    if ((!isBetter && isConfirmed) || isStartDue || !this.ground.best.exists) return;
    this.scheduler = new Scheduler(this.ground, this.settings, evaluations, isConfirmed);
    this.strategy = this.scheduler.startEpisode(evaluations);
    this.strategy.ask(this.trial);
  }

  /** Whether any is the best so far. */
  private offer(scaled: Batch): boolean {
    let isBetter = false;
    for (let i = 0; i < scaled.size; i++) isBetter = this.ground.best.offer(scaled, i) || isBetter;
    return isBetter;
  }

  private successor(finished: Strategy, evaluations: number): Strategy {
    if (this.scheduler) return this.scheduler.after(finished, evaluations);
    this.scheduler = new Scheduler(this.ground, this.settings, evaluations);
    return this.scheduler.startEpisode(evaluations);
  }

  private inOwnUnits({ sample, order, count }: Elites, batch: Batch): Elites {
    const { elites } = this;
    elites.order = order;
    elites.count = count;
    elites.sample = batch;
    if (sample === this.trial) return elites;
    elites.sample = new Batch(batch.dimension);
    elites.sample.reset(sample.size);
    elites.sample.copyResults(sample);
    this.ground.box.expandAll(sample, elites.sample);
    return elites;
  }
}
serializable('Auto', Auto);
