import { VALUE_RESOLUTION } from '../core/algorithm.js';
import { serializable } from '../core/snapshot.js';

/** A run is given up once it has this many times its own recent range of values to go to beat the best. */
const HOPELESS_GAP = 30;

/** Watches the keys of a sampling run, and tells when going on is of no use. */
export class Settling {
  /** Each generation's best key and level, as rings. */
  private readonly leaders: Float64Array;
  private readonly levels: Float64Array;
  private readonly patience: number;
  private generations = 0;
  private flatGenerations = 0;
  private bestLevel = Infinity;
  private bestLevelAt = 0;

  constructor(n: number, sampleSize: number) {
    const window = 3 + Math.ceil((10 * n) / sampleSize);
    this.leaders = new Float64Array(window);
    this.levels = new Float64Array(window);
    this.patience = 30 + Math.ceil((30 * n) / Math.sqrt(sampleSize));
  }

  /** `level` is the worst elite's key; `rival` the value to beat, if any. */
  isOver(leader: number, level: number, rival: number): boolean {
    const { leaders, levels } = this;
    const place = this.generations++ % leaders.length;
    leaders[place] = leader;
    levels[place] = level;
    if (level < this.bestLevel) {
      this.bestLevel = level;
      this.bestLevelAt = this.generations;
    }
    this.flatGenerations =
      level - leader <= VALUE_RESOLUTION * Math.abs(leader) ? this.flatGenerations + 1 : 0;
    if (this.flatGenerations >= 3 || this.generations - this.bestLevelAt > this.patience) return true;
    if (this.generations < leaders.length) return false;
    let lowest = Infinity;
    let highest = -Infinity;
    for (let i = 0; i < leaders.length; i++) {
      lowest = Math.min(lowest, leaders[i]);
      highest = Math.max(highest, levels[i]);
    }
    const range = highest - lowest;
    return range <= 16 * VALUE_RESOLUTION * Math.abs(lowest) || HOPELESS_GAP * range < lowest - rival;
  }

  /** Forgets the best level, where keys of different generations cannot be compared for long. */
  forgive(): void {
    if (this.generations % this.patience === 0 && this.generations < 5 * this.patience)
      this.bestLevel = Infinity;
  }
}
serializable('Settling', Settling);
