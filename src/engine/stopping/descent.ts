import { serializable } from '../core/snapshot.js';

/** A descent is hopeless once the best point is this many times its last gains away. */
const HOPELESS_GAP = 20;
const LAST_STEPS = 3;
/** It crawls where short steps have stopped shrinking and add less than this share to what it has gained. */
const CRAWLING_SHARE = 1e-3;
const SHORT_STEP = 1e-4;
const NO_STEP = 1e-14;

/** Watches a local search's gains, and tells when it no longer pays. */
export class Pace {
  /** Whether it ended as too far behind the best point. */
  isHopeless = false;
  private readonly gains: number[] = [];
  private readonly window: number;
  private readonly mostSteps: number;

  constructor(n: number) {
    this.window = 10 + 2 * Math.min(n, 50);
    this.mostSteps = 200 + 50 * n;
  }

  get lastGain(): number {
    return this.gains.at(-1) ?? 0;
  }

  /** Records a step. `gap` is how far the search is still behind the best point. */
  isOver(gain: number, stepLength: number, gap: number): boolean {
    const steps = this.gains.push(gain);
    if (stepLength < NO_STEP || steps >= this.mostSteps) return true;
    this.isHopeless = steps >= LAST_STEPS && HOPELESS_GAP * this.total(LAST_STEPS) < gap;
    if (this.isHopeless) return true;
    if (stepLength > SHORT_STEP || steps < 2 * this.window) return false;
    const recent = this.total(this.window);
    return recent < CRAWLING_SHARE * this.total(steps) && 4 * recent > this.total(2 * this.window);
  }

  private total(lastSteps: number): number {
    return this.gains.slice(-lastSteps).reduce((sum, gain) => sum + gain, 0);
  }
}
serializable('Pace', Pace);
