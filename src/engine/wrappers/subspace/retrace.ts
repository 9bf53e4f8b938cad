import type { Batch } from '../../core/batch.js';
import type { BoxAlgorithm } from '../../core/box-algorithm.js';
import { serializable } from '../../snapshot.js';
import type { Subspace } from './subspace.js';

/** A known point stands for an asked one that is nearer than this share of the way from where the algorithm stands. */
const NEARNESS = 0.01; // By judgement.
/** Points are compared to the fifteen digits that a spreadsheet keeps. */
const SPREADSHEET_ROUNDING = 1e-14;
/** How many points of other origin may lie among those of a batch. By judgement. */
const MOST_STRANGERS = 64;

/**
 * Leads algorithms along known points that an earlier run of theirs evaluated, whatever its seed. Each point that they
 * ask for is replaced by its like among the next known ones, so they regain their curvature and profiles at no cost.
 */
export class Retrace {
  /** The known points in their order. */
  readonly whole: Batch;
  /** Set by the first batch that it has no point for. It then does nothing more. */
  isLost = false;
  /** Whether a batch that was neither drawn nor the start has been followed, which chance does not explain. */
  isConfirmed = false;
  private readonly scaled: Batch;
  private next = 0;
  /** For each point of the last trial, the known point that replaced it, or −1. */
  private matches: number[] = [];

  constructor(known: Batch, subspace: Subspace) {
    this.whole = known;
    this.scaled = subspace.reduceAll(known);
  }

  /** Puts known points in the trial's place. False where it has none for this trial. */
  follow(algorithm: BoxAlgorithm, trial: Batch): boolean {
    if (this.isLost) return false;
    const { scaled } = this;
    const n = trial.dimension;
    const { centre } = algorithm;
    const end = Math.min(scaled.size, this.next + trial.size + MOST_STRANGERS);
    this.matches = [];
    for (let i = 0; i < trial.size; i++) {
      let match = algorithm.isDrawn && this.next + trial.size <= end ? this.next + i : -1;
      const asked = trial.pointAt(i);
      const reach = NEARNESS * asked.reduce((most, x, j) => Math.max(most, Math.abs(x - centre[j])), 0);
      for (let k = this.next; match < 0 && k < end; k++) {
        if (
          asked.every(
            (x, j) => Math.abs(x - scaled.points[k * n + j]) <= reach + SPREADSHEET_ROUNDING * Math.abs(x),
          )
        )
          match = k;
      }
      if (match >= 0) asked.set(scaled.pointAt(match));
      this.matches.push(match);
    }
    const last = this.matches.reduce((latest, match) => Math.max(latest, match), -1);
    this.isConfirmed ||= last >= 0 && !algorithm.isDrawn && algorithm.phase !== 'start';
    this.next = Math.max(this.next, last + 1);
    this.isLost = last < 0;
    return !this.isLost;
  }

  /** Gives the batch the known points to the last bit, which scaling may have lost. */
  restore(batch: Batch): void {
    for (const [i, match] of this.matches.entries())
      if (match >= 0) batch.pointAt(i).set(this.whole.pointAt(match));
  }
}
serializable('Retrace', Retrace);
