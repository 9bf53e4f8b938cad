// The stops of a population that is ranked in generations. Their names are those of Hansen (2016), appendix B.3.
import { serializable } from '../snapshot.js';
import { type EpisodeEnding, VALUE_RESOLUTION } from './endings.js';
import { firstOf, stopWhen } from './rule.js';

/** A run is given up once the best is this many times its own recent range of values away. Tuned on BBOB. */
const HOPELESS_GAP = 30;
/** Once may be chance, where the objective has steps. */
const FLAT_GENERATIONS = 3;

/** What the rules need to know of a run's generations. */
export class GenerationRecord {
  count = 0;
  flatCount = 0;
  bestLevelAt = 0;
  /** The lowest key of the recent generations, and their range; NaN until there have been enough. */
  lowest = NaN;
  range = NaN;
  /** The key to beat, or Infinity. */
  rival = Infinity;
  /** What the distribution says of itself. */
  isResolved = false;
  isBroken = false;
  readonly patience: number;
  /** Each generation's best key and level, as rings. */
  private readonly leaders: Float64Array;
  private readonly levels: Float64Array;
  private bestLevel = Infinity;

  /** The windows have the form of Hansen's and are shorter, since a restart is cheap. Tuned on BBOB. */
  constructor(n: number, sampleSize: number) {
    this.leaders = new Float64Array(3 + Math.ceil((10 * n) / sampleSize));
    this.levels = this.leaders.slice();
    this.patience = 30 + Math.ceil((30 * n) / Math.sqrt(sampleSize));
  }

  /** `level` is the worst elite's key. */
  add(leader: number, level: number): void {
    const { leaders, levels } = this;
    const place = this.count++ % leaders.length;
    leaders[place] = leader;
    levels[place] = level;
    if (level < this.bestLevel) {
      this.bestLevel = level;
      this.bestLevelAt = this.count;
    }
    this.flatCount = level - leader <= VALUE_RESOLUTION * Math.abs(leader) ? this.flatCount + 1 : 0;
    if (this.count < leaders.length) return;
    let lowest = Infinity;
    let highest = -Infinity;
    for (let i = 0; i < leaders.length; i++) {
      lowest = Math.min(lowest, leaders[i]);
      highest = Math.max(highest, levels[i]);
    }
    this.lowest = lowest;
    this.range = highest - lowest;
  }

  /** Forgets the best level now and then, while growing penalties keep the keys of generations from being compared. */
  allowForPenalties(): void {
    if (this.count % this.patience === 0 && this.count < 5 * this.patience) this.bestLevel = Infinity;
  }
}
serializable('GenerationRecord', GenerationRecord);

/** All that holds under noise, where values say little. */
export const spreadEnding = firstOf<GenerationRecord, EpisodeEnding>(
  stopWhen('stuck', (run) => run.isBroken), // ConditionCov, TolXUp
  stopWhen('converged', (run) => run.isResolved), // TolX
);

export const generationsEnding = firstOf<GenerationRecord, EpisodeEnding>(
  spreadEnding,
  stopWhen('converged', (run) => run.flatCount >= FLAT_GENERATIONS), // EqualFunValues
  stopWhen('converged', (run) => run.range <= 16 * VALUE_RESOLUTION * Math.abs(run.lowest)), // TolFun
  stopWhen('stuck', (run) => run.count - run.bestLevelAt > run.patience), // Stagnation
  stopWhen('behind', (run) => HOPELESS_GAP * run.range < run.lowest - run.rival),
);
