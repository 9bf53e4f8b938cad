import type { Strategy } from '../../core/algorithm.js';
import type { Batch } from '../../core/batch.js';
import { serializable } from '../../core/snapshot.js';
import type { ScaledBox } from '../../core/space/scaled-box.js';

/** A known point stands for an asked one that is nearer than this share of the way from where the strategy stands. */
const NEARNESS = 0.01;
/** Points are compared to the fifteen digits that a spreadsheet keeps. */
const ROUNDING = 1e-14;
/** How many points of other origin may lie among those of a batch. */
const MOST_STRANGERS = 64;

/**
 * Leads strategies along known points that an earlier run of theirs evaluated, whatever its seed. Each point that they
 * ask for is replaced by its like among the next known ones, so they regain their curvature and profiles at no cost.
 */
export class Retrace {
  /** The known points in their order, scaled. */
  readonly scaled: Batch;
  /** Whether a batch that was neither drawn nor the start has been followed, which chance does not explain. */
  isConfirmed = false;
  private readonly whole: Batch;
  private next = 0;
  /** For each point of the last trial, the known point that replaced it, or −1. */
  private matches: number[] = [];

  constructor(known: Batch, box: ScaledBox) {
    this.whole = known;
    this.scaled = box.reduceAll(known);
  }

  /** Puts known points in the trial's place. False where it has none for this trial. */
  follow(strategy: Strategy, trial: Batch): boolean {
    const { scaled } = this;
    const n = trial.dimension;
    const end = Math.min(scaled.size, this.next + trial.size + MOST_STRANGERS);
    this.matches = [];
    for (let i = 0; i < trial.size; i++) {
      let match = strategy.isDrawn && this.next + trial.size <= end ? this.next + i : -1;
      const asked = trial.points.subarray(i * n, (i + 1) * n);
      const reach =
        NEARNESS * asked.reduce((most, x, j) => Math.max(most, Math.abs(x - strategy.centre[j])), 0);
      for (let k = this.next; match < 0 && k < end; k++) {
        if (asked.every((x, j) => Math.abs(x - scaled.points[k * n + j]) <= reach + ROUNDING * Math.abs(x)))
          match = k;
      }
      if (match >= 0) asked.set(scaled.points.subarray(match * n, (match + 1) * n));
      this.matches.push(match);
    }
    const last = this.matches.reduce((latest, match) => Math.max(latest, match), -1);
    this.isConfirmed ||= last >= 0 && !strategy.isDrawn && strategy.phase !== 'start';
    this.next = Math.max(this.next, last + 1);
    return last >= 0;
  }

  /** Gives the batch the known points to the last bit, which scaling may have lost. */
  restore(batch: Batch): void {
    const { points, dimension: n } = this.whole;
    for (const [i, match] of this.matches.entries())
      if (match >= 0) batch.points.set(points.subarray(match * n, (match + 1) * n), i * n);
  }
}
serializable('Retrace', Retrace);
