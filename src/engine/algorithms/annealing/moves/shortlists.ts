import { selectSmallest } from '../../../math/select.js';
import type { Random } from '../../../random/random.js';
import { serializable } from '../../../snapshot.js';

const LONGEST_LIST = 10; // A usual length for the neighbour lists of tours.
/** The share of picks that ignore the lists, so that nothing is ruled out. Tuned on generated instances. */
const BLIND_SHARE = 0.15;

/** For each row of a square table, the columns that look best: cities to go to next, or items for a place. */
export class Shortlists {
  private readonly size: number;
  private readonly length: number;
  private readonly lists: Int32Array;
  private isRanked = false;

  constructor(size: number) {
    this.size = size;
    this.length = Math.min(LONGEST_LIST, size - 1);
    this.lists = new Int32Array(size * this.length);
  }

  /** Mostly from the head of the row's list. */
  pick(row: number, random: Random): number {
    const u = (random.uniform() - BLIND_SHARE) / (1 - BLIND_SHARE);
    if (u < 0 || !this.isRanked) return random.below(this.size);
    return this.lists[row * this.length + Math.floor(u * u * this.length)];
  }

  /** `writeKeys` gives a key to each column of a row; the smallest are listed. */
  rank(writeKeys: (row: number, keys: Float64Array) => void): void {
    const { size, length } = this;
    const keys = new Float64Array(size);
    for (let row = 0; row < size; row++) {
      writeKeys(row, keys);
      selectSmallest(keys, size, length, this.lists.subarray(row * length));
    }
    this.isRanked = true;
  }
}
serializable('Shortlists', Shortlists);
