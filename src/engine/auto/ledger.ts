import type { Best } from '../core/best.js';
import { serializable } from '../core/snapshot.js';
import { square } from '../math/power.js';
import { Consensus } from '../stopping/restarts.js';
import type { Kind } from './episodes.js';

/** Each kind's share of the evaluations, before its record counts. Ties go to the first. */
const SHARES: [Kind, number][] = [
  ['large', 1],
  ['descent', 0.06],
  ['nearby', 0.04],
  ['coordinates', 0.04],
  ['small', 0.5],
];
/** The share of descents while they end as low as large samples do: the landscape has no trend to exploit. */
const COMPETITIVE_SHARE = 1.5;
/** A kind's share doubles when it finds a better optimum, and fades back when it does not. */
const LARGEST_REWARD = 4;
const REWARD_DECAY = 0.9;
/** Points nearer than this share of every range are the same optimum. */
const SAME_PLACE = 1e-4;
/** Within the constraints' tolerance a point can slide further. */
const SAME_CONSTRAINED_PLACE = 3e-3;

export interface EpisodeEnd {
  kind: Kind;
  point: Float64Array;
  /** The lowest feasible value that the episode saw. */
  value: number;
  /** False where it got stuck, or ended infeasible, and so says nothing of where the optima are. */
  isConclusive: boolean;
  /** The opening's episodes and the last looks are charged to no one. */
  isFromQueue: boolean;
}

interface Account {
  kind: Kind;
  share: number;
  reward: number;
  /** Evaluations used, each divided by the share and reward at the time. */
  debt: number;
}

interface Standing {
  evaluations: number;
  value: number;
  violation: number;
  point: Float64Array;
}

/** Keeps score of the episodes, and says whose turn it is. */
export class Ledger {
  readonly consensus: Consensus;
  /** How far the last improvement moved the best point, per coordinate. */
  lastLeap = 1;
  private readonly best: Best;
  private readonly accounts: Account[];
  /** Whether descents are worth their large share even while they all agree. */
  private readonly wantsWitnesses: boolean;
  private opened: Standing;
  private lowestDescent = Infinity;
  private lastLargeEnds: number[] = [];

  constructor(best: Best, suits: (kind: Kind) => boolean, wantsWitnesses: boolean, evaluations: number) {
    this.best = best;
    this.consensus = new Consensus(best.point.length);
    this.accounts = SHARES.filter(([kind]) => suits(kind)).map(([kind, share]) => ({
      kind,
      share,
      reward: 1,
      debt: 0,
    }));
    this.wantsWitnesses = wantsWitnesses;
    this.opened = this.standing(evaluations);
  }

  /** Whether the open episode has improved the best point by more than rounding. */
  get hasGained(): boolean {
    const { best, opened } = this;
    return (
      best.compare(opened.value, opened.violation) >
      1e-12 * Math.abs(best.feasible ? best.value : best.violation)
    );
  }

  /** The kind that is furthest behind its share. */
  get due(): Kind {
    return this.accounts.reduce((due, account) => (account.debt < due.debt ? account : due)).kind;
  }

  /** Books an episode and opens the next. */
  close(end: EpisodeEnd, evaluations: number): void {
    const { opened, consensus, hasGained } = this;
    const { kind } = end;
    const isDiscovery = hasGained && !this.isAtBest(opened.point);
    if (isDiscovery) consensus.discover(evaluations);
    if (hasGained) this.lastLeap = rootMeanSquareDistance(opened.point, this.best.point);
    if (kind === 'descent') this.lowestDescent = Math.min(this.lowestDescent, end.value);
    if (kind === 'large') this.lastLargeEnds = [...this.lastLargeEnds.slice(-1), end.value];
    if (kind === 'descent' || kind === 'large') {
      consensus.vote(kind === 'large', this.isAtBest(end.point) || (end.isConclusive ? false : undefined));
    }
    const account = this.accounts.find((candidate) => candidate.kind === kind);
    if (account && !end.isFromQueue) {
      account.reward = isDiscovery
        ? Math.min(LARGEST_REWARD, 2 * account.reward)
        : Math.max(1, REWARD_DECAY * account.reward);
      account.debt += (evaluations - opened.evaluations) / (this.shareOf(account) * account.reward);
    }
    this.opened = this.standing(evaluations);
  }

  private shareOf({ kind, share }: Account): number {
    if (kind !== 'descent' || !(this.wantsWitnesses || this.consensus.hasDissent)) return share;
    const rival = Math.max(...this.lastLargeEnds);
    const slack = (this.isConstrained ? 1e-5 : 1e-9) * Math.abs(rival);
    const isCompetitive =
      this.lowestDescent < Infinity && (this.lowestDescent <= rival + slack || !this.consensus.hasDissent);
    return isCompetitive ? COMPETITIVE_SHARE : share;
  }

  private get isConstrained(): boolean {
    return this.best.held.constraintCount > 0;
  }

  /** Near zero points must be nearer still, in case the bounds are far wider than the values. */
  private isAtBest(point: Float64Array): boolean {
    const near = this.isConstrained ? SAME_CONSTRAINED_PLACE : SAME_PLACE;
    return this.best.point.every(
      (x, j) => Math.abs(x - point[j]) < near * Math.min(1, 1e-3 + 100 * Math.abs(x)),
    );
  }

  private standing(evaluations: number): Standing {
    const { value, violation, point } = this.best;
    return { evaluations, value, violation, point: point.slice() };
  }
}
serializable('Ledger', Ledger);

function rootMeanSquareDistance(a: Float64Array, b: Float64Array): number {
  return Math.sqrt(a.reduce((sum, x, j) => sum + square(x - b[j]), 0) / a.length);
}
