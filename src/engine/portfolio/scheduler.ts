import type { Traits } from '../core/algorithm.js';
import { serializable } from '../snapshot.js';
import { continuousEnding, discreteEnding, RestartRecord } from '../stopping/restarts.js';
import type { PortfolioContext } from './context.js';
import { SMALL_SPACE } from './episodes/discrete-opening.js';
import { FinalChecks } from './final-checks.js';
import { RunningEpisode } from './running-episode.js';
import { Shares } from './shares.js';
import { type EntryName, entryOf, openingFor, TABLE } from './table.js';

/** Decides which episodes run, by evaluations and progress alone, and when there have been enough. */
export class Scheduler {
  /** Whether a search with no budget should stop. */
  isOver = false;
  readonly restarts: RestartRecord;
  private readonly context: PortfolioContext;
  private readonly shares: Shares;
  private readonly finalChecks: FinalChecks;
  /** Oldest first. */
  private running: RunningEpisode[] = [];
  private leading: RunningEpisode | undefined = undefined;
  /** These go ahead of the shares. */
  private queue: EntryName[];
  private isOpeningDue: boolean;

  /** It begins with `first` and, unless that is to stand for it, with the opening. */
  constructor(context: PortfolioContext, first: EntryName[], isOpeningDue = true) {
    this.context = context;
    this.queue = first;
    this.isOpeningDue = isOpeningDue;
    this.restarts = new RestartRecord(context.space.dimension, context.settings.patience);
    this.shares = new Shares(context, this.restarts);
    this.finalChecks = new FinalChecks(context);
  }

  /** The episode that gets all the points that it asks for. It leads until it ends. */
  leader(): RunningEpisode {
    const { context } = this;
    // One from the queue keeps its place ahead of the shares, although it began by filling a batch.
    this.leading ??= this.running.find(({ found, isCharged }) => !isCharged || context.isLeading(found));
    while (!this.leading) {
      const { running } = this;
      const traits = context.traits();
      const queued = this.nextQueued(traits, false);
      const name = queued ?? (this.shares.due(traits, running, false) as EntryName);
      const episode = (!queued && running.find((other) => other.name === name)) || this.start(name, !queued);
      if (episode.algorithm) this.leading = episode;
      else this.close(episode);
    }
    return this.leading;
  }

  /** Drops the episodes under way for one of this row, unless that leads already. */
  switchTo(name: EntryName): void {
    if (this.leading?.name === name || this.leading?.name === 'start') return;
    this.running = [];
    this.leading = undefined;
    this.queue.unshift(name);
  }

  /** An episode to take the free places of a batch that these have begun. */
  filler(sharing: RunningEpisode[]): RunningEpisode | undefined {
    const { context, running } = this;
    const waiting = running.find((episode) => !sharing.includes(episode));
    if (waiting || !context.best.exists || context.numeric.box.size === 0) return waiting;
    const traits = context.traits();
    const queued = this.nextQueued(traits, true);
    const name = queued ?? this.shares.due(traits, running, true);
    return name && this.start(name, !queued);
  }

  close(ended: RunningEpisode): void {
    const { context, restarts } = this;
    const { found, last, episode } = ended;
    const { restart } = entryOf(ended.name);
    this.running = this.running.filter((other) => other !== ended);
    if (this.leading === ended) this.leading = undefined;
    restarts.evaluations = context.evaluations;
    context.lastLength = ended.evaluations;
    const isGain = context.isGain(found);
    const isDiscovery = isGain && !context.isAtRecord(found.point);
    if (isDiscovery) restarts.discover();
    if (isGain) context.lastLeap = context.distanceFromRecord(found.point) || context.lastLeap;
    if (isGain && !restart) this.finalChecks.noteNearbyGain();
    context.record.offer(found.held, 0);
    if (restart && last) {
      const isConclusive = found.feasible && (episode.isConclusive ?? last.ending !== 'stuck');
      restarts.add(restart, context.isAtRecord(last.centre) || (isConclusive ? false : undefined));
    }
    this.shares.charge(ended, isDiscovery);
    this.isOver = context.settings.isOpenEnded && this.hasLookedEnough();
  }

  private nextQueued(traits: Traits, isFiller: boolean): EntryName | undefined {
    if (this.isOpeningDue && this.queue.length === 0) {
      if (isFiller && this.leading?.name === 'start') return undefined;
      this.queue = openingFor(traits, this.context);
      this.isOpeningDue = false;
    }
    if (this.queue.length === 0) return undefined;
    this.queue = this.queue.filter((name) => TABLE[name].suits(traits, this.context));
    return isFiller && !entryOf(this.queue[0] ?? 'start').canFill ? undefined : this.queue.shift();
  }

  private start(name: EntryName, isCharged: boolean): RunningEpisode {
    const episode = TABLE[name].start(this.context, this.shares.count(name));
    const started = new RunningEpisode(name, isCharged, episode, this.context.best);
    this.running.push(started);
    return started;
  }

  private hasLookedEnough(): boolean {
    const { context, restarts, finalChecks } = this;
    const { discrete, best } = context;
    // A running episode that is ahead of all that have ended has yet to finish.
    if (context.isGain(best)) return false;
    if (discrete) return (discrete.odometer?.count ?? Infinity) > SMALL_SPACE && !!discreteEnding(restarts);
    if (!continuousEnding(restarts)) {
      finalChecks.reset();
      return false;
    }
    const check = restarts.dissenting > 0 ? finalChecks.next() : undefined;
    if (check) this.queue.push(check);
    return !check;
  }
}
serializable('Scheduler', Scheduler);
