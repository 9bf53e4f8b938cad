import type { Best } from '../best.js';
import { serializable } from '../snapshot.js';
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
const REWARD = 2;
const LARGEST_REWARD = 4;
const REWARD_DECAY = 0.9;
/** Points nearer than this share of every range are the same optimum; near zero, they must be nearer still. */
const SAME_PLACE = 1e-4;
const AGREEING_RESTARTS = 8;
const LEAST_LARGE_RUNS = 2;

/** Where an episode ended, and the objective there; Infinity where that is infeasible. */
export interface EpisodeEnd {
  point: Float64Array;
  value: number;
}

interface Account {
  kind: Kind;
  share: number;
  reward: number;
  /** Evaluations used, each divided by the share and reward at the time. */
  debt: number;
}

/** Keeps score of the episodes: whose turn it is, and whether restarts still find anything. */
export class Ledger {
  /** How far the last improvement moved the best point, per coordinate. */
  lastLeap = 1;
  private readonly best: Best;
  private readonly accounts: Account[];
  private opened: { evaluations: number; value: number; violation: number; point: Float64Array };
  private lowestDescent = Infinity;
  private readonly largeEnds: number[] = [];
  private lastDiscoveryAt = 0;
  private agreements = 0;
  private hasDisagreed = false;

  constructor(best: Best, suits: (kind: Kind) => boolean, evaluations: number) {
    this.best = best;
    this.accounts = SHARES.filter(([kind]) => suits(kind)).map(([kind, share]) => ({
      kind,
      share,
      reward: 1,
      debt: 0,
    }));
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

  /** Books an episode and opens the next. One of the opening is free. */
  close(kind: Kind, end: EpisodeEnd, evaluations: number, isFree: boolean): void {
    const { best, opened } = this;
    const isDiscovery = this.hasGained && !isSamePlace(opened.point, best.point);
    if (isDiscovery) this.lastDiscoveryAt = evaluations;
    if (this.hasGained)
      this.lastLeap = Math.sqrt(
        best.point.reduce((sum, x, j) => sum + (x - opened.point[j]) ** 2, 0) / best.point.length,
      );
    if (kind === 'descent') this.lowestDescent = Math.min(this.lowestDescent, end.value);
    if (kind === 'large') this.largeEnds.push(end.value);
    const account = this.accounts.find((candidate) => candidate.kind === kind);
    if (account && !isFree) {
      account.reward = isDiscovery
        ? Math.min(LARGEST_REWARD, REWARD * account.reward)
        : Math.max(1, REWARD_DECAY * account.reward);
      account.debt += (evaluations - opened.evaluations) / (this.shareOf(account) * account.reward);
      if (isDiscovery || !isSamePlace(end.point, best.point)) this.hasDisagreed = true;
      else if (kind !== 'coordinates') this.agreements++;
    }
    this.opened = this.standing(evaluations);
  }

  /** True once every restart has led to one optimum, or none has improved for as long as it took to find the best. */
  isSettled(evaluations: number): boolean {
    if (this.largeEnds.length < LEAST_LARGE_RUNS) return false;
    if (!this.hasDisagreed && this.agreements >= AGREEING_RESTARTS) return true;
    return (
      evaluations - this.lastDiscoveryAt >
      Math.max(this.lastDiscoveryAt, 20_000 + 3000 * this.best.point.length)
    );
  }

  private shareOf({ kind, share }: Account): number {
    if (kind !== 'descent' || !this.hasDisagreed) return share;
    const worseOfLastTwo = Math.max(...this.largeEnds.slice(-2));
    const isCompetitive =
      this.lowestDescent <= worseOfLastTwo + 1e-9 * Math.abs(worseOfLastTwo) && this.lowestDescent < Infinity;
    return isCompetitive ? COMPETITIVE_SHARE : share;
  }

  private standing(evaluations: number): Ledger['opened'] {
    const { value, violation, point } = this.best;
    return { evaluations, value, violation, point: point.slice() };
  }
}
serializable('Ledger', Ledger);

function isSamePlace(a: Float64Array, b: Float64Array): boolean {
  return a.every((x, j) => Math.abs(x - b[j]) < SAME_PLACE * Math.min(1, 1e-3 + 100 * Math.abs(x)));
}
