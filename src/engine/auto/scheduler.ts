import { BfgsSqp } from '../algorithms/bfgs-sqp/bfgs-sqp.js';
import { CmaEs } from '../algorithms/cma-es/cma-es.js';
import type { Ground, Strategy } from '../core/algorithm.js';
import type { Batch } from '../core/batch.js';
import type { Horizon } from '../core/horizon.js';
import { serializable } from '../core/snapshot.js';
import { type EpisodeSettings, Episodes, type Kind } from './episodes.js';
import { LastLooks } from './last-looks.js';
import { Ledger } from './ledger.js';

/** The cheap tries come first: each ends within a few gradients' worth of evaluations where it does not suit. */
const OPENING: Kind[] = ['separable', 'descent'];
const CONSTRAINED_OPENING: Kind[] = ['descent', 'descent', 'nearby', 'descent', 'descent'];

/** Decides what runs next, by evaluations and progress alone. An episode is a strategy and the polish after it. */
export class Scheduler {
  /** Whether a search with no budget should stop. */
  isSettled = false;
  private readonly ground: Ground;
  private readonly episodes: Episodes;
  private readonly ledger: Ledger;
  private readonly horizon: Horizon;
  private readonly lastLooks = new LastLooks();
  private readonly queue: Kind[];
  private kind: Kind = 'descent';
  private isFromQueue = true;
  /** The lowest feasible value that the episode has seen. */
  private lowest = Infinity;
  /** A run that is waiting to hear whether the polish can finish its work. */
  private paused: CmaEs | undefined = undefined;

  /** `ground.best` must hold a point. A search that `hasOpened` before needs only a descent from there. */
  constructor(ground: Ground, settings: EpisodeSettings, evaluations: number, hasOpened = false) {
    this.ground = ground;
    this.horizon = settings;
    this.episodes = new Episodes(ground, settings);
    const suits = (kind: Kind): boolean => this.episodes.suits(kind);
    this.ledger = new Ledger(
      ground.best,
      suits,
      settings.isOpenEnded || this.episodes.isConstrained,
      evaluations,
    );
    const opening = this.episodes.isConstrained ? CONSTRAINED_OPENING : OPENING;
    this.queue = (hasOpened ? (['descent'] as const) : opening).filter(suits);
  }

  startEpisode(evaluations: number): Strategy {
    this.isFromQueue = this.queue.length > 0;
    this.lowest = Infinity;
    this.kind = this.queue.shift() ?? this.ledger.due;
    const leap = this.kind === 'creep' ? this.lastLooks.creep : this.ledger.lastLeap;
    return this.episodes.start(this.kind, evaluations, leap);
  }

  observe(trial: Batch): void {
    const { values, violations, size } = trial;
    const { tolerance } = this.ground.best;
    for (let i = 0; i < size; i++)
      if (values[i] < this.lowest && violations[i] <= tolerance) this.lowest = values[i];
  }

  after(finished: Strategy, evaluations: number): Strategy {
    const sequel = finished instanceof BfgsSqp ? this.resumePaused(finished) : this.polishAfter(finished);
    if (sequel) return sequel;
    const { kind, lowest, isFromQueue } = this;
    const isConclusive =
      finished instanceof BfgsSqp && (kind !== 'large' || this.episodes.isConstrained)
        ? finished.hasArrived
        : lowest < Infinity;
    const isNearbyGain = this.ledger.hasGained && kind !== 'descent' && kind !== 'large';
    this.ledger.close(
      { kind, point: finished.centre, value: lowest, isConclusive, isFromQueue },
      evaluations,
    );
    // Along a constraint, any point can slide a little within the tolerance.
    if (isNearbyGain && !this.episodes.isConstrained) this.lastLooks.noteGain(this.ledger.lastLeap);
    this.isSettled = this.horizon.isOpenEnded && this.hasLookedEnough(evaluations);
    return this.startEpisode(evaluations);
  }

  private hasLookedEnough(evaluations: number): boolean {
    const { consensus } = this.ledger;
    if (!consensus.isSettled(evaluations, this.horizon.patience)) {
      this.lastLooks.reset();
      return false;
    }
    const look = consensus.hasDissent && this.episodes.suits('jiggle') ? this.lastLooks.next() : undefined;
    if (look) this.queue.push(look);
    return !look;
  }

  private polishAfter(finished: Strategy): Strategy | undefined {
    const { episodes } = this;
    if (finished instanceof CmaEs && finished.isPaused) {
      if (!episodes.suits('descent')) return finished.resume();
      this.paused = finished;
    }
    if (this.kind === 'separable' || !episodes.suits('descent')) return undefined;
    // A Lagrangian's mean lies near the constraints, on either side: the best feasible point may be far behind it.
    if (episodes.isConstrained) return episodes.polish(finished.centre);
    return this.ledger.hasGained ? episodes.polish(this.ground.best.point) : undefined;
  }

  private resumePaused(polish: BfgsSqp): Strategy | undefined {
    const { paused } = this;
    this.paused = undefined;
    return polish.isConverged ? undefined : paused?.resume();
  }
}
serializable('Scheduler', Scheduler);
