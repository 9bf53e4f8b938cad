import { serializable } from '../core/snapshot.js';
import type { Kind } from './episodes.js';

const MOST_LOOKS = 60;
/** A gain this far from the best point, as a share of the ranges, is neither further digits nor another basin. */
const CREEP = { least: 1e-7, most: 1e-2 };
/** One such gain may mend a descent that ended early. More show a crease, in which descents get stuck. */
const EVIDENCE_OF_CREASE = 2;

/** Among many optima, a better one may lie closer to the best than any restart can tell apart: look before stopping. */
export class LastLooks {
  /** The length of the latest short gain. */
  creep = 0;
  private creeps = 0;
  private looks = 0;

  /** An episode that began near the best point has moved it by `leap`. */
  noteGain(leap: number): void {
    if (!(leap > CREEP.least && leap < CREEP.most)) return;
    this.creep = leap;
    if (++this.creeps >= EVIDENCE_OF_CREASE) this.reset();
  }

  reset(): void {
    this.looks = 0;
  }

  /** Nothing once there have been enough in a row. */
  next(): Kind | undefined {
    if (++this.looks > MOST_LOOKS) return undefined;
    return this.creeps >= EVIDENCE_OF_CREASE && this.looks % 3 > 0 ? 'creep' : 'jiggle';
  }
}
serializable('LastLooks', LastLooks);
