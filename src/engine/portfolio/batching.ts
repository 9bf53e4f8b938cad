import type { Horizon } from '../core/method.js';
import { serializable } from '../snapshot.js';

/** Batches are planned for this many workers, a common count of cores, and so for 2 and 4 too. */
export const PLANNED_WORKERS = 8;
/**
 * The places that they may leave idle before the leading episode widens its batches, and before others fill them up:
 * a share of the budget, or `small` less the budget, since a small one is best spent narrowly. With the second share,
 * eight workers can be 6.4 times as fast as one. The rest is tuned on BBOB.
 */
const IDLE = { widening: { share: 0.15, small: 3300 }, filling: { share: 0.25, small: 3750 } };
/** Without a budget: the evaluations of a usual run. */
const USUAL_LENGTH = 30_000;

/** Says how wide batches are. Narrow ones find an answer in the fewest evaluations, so a run begins with those. */
export class Batching {
  /** How many points the leading episode may take as costing the time of one. */
  width: number;
  private readonly settings: Horizon;
  /** Batches are filled up to a multiple of this. */
  private multiple: number;
  private idlePlaces = 0;

  constructor(settings: Horizon, givenWidth = 1) {
    this.settings = settings;
    this.width = this.multiple = givenWidth;
  }

  /** From now on, batches are made for so many workers. */
  fix(width: number): void {
    this.width = this.multiple = width;
  }

  /** The size to which a batch should be filled. */
  sizeFor(size: number, evaluations: number): number {
    if (this.multiple > 1) return roundUp(size, this.multiple);
    const { budget } = this.settings;
    const length = budget < Infinity ? budget : Math.max(USUAL_LENGTH, evaluations);
    const isOver = ({ share, small }: typeof IDLE.filling): boolean =>
      this.idlePlaces > Math.max(share * length, small - length);
    // An even batch costs little, and keeps two workers busy.
    const filled = this.width > 1 ? roundUp(size, 2) : size;
    this.idlePlaces += roundUp(size, PLANNED_WORKERS) - filled;
    if (isOver(IDLE.widening)) this.width = PLANNED_WORKERS;
    if (isOver(IDLE.filling)) this.multiple = PLANNED_WORKERS;
    return filled;
  }
}
serializable('Batching', Batching);

export function roundUp(count: number, multiple: number): number {
  return multiple * Math.ceil(count / multiple);
}
