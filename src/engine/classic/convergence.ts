import type { Ending } from '../endings.js';
import type { Progress } from '../method.js';
import { serializable } from '../snapshot.js';
import type { ClassicSettings } from './settings.js';

/** The classic method's own stops: flags 2, 4 and 5. Only a feasible run converges. */
export class Convergence {
  private readonly settings: ClassicSettings;
  /** The best feasible value after each recent iteration, as a ring. */
  private readonly recentBest: number[] = [];
  private checks = 0;

  constructor(settings: ClassicSettings) {
    this.settings = settings;
  }

  /** Call once an iteration. */
  check(progress: Progress, largestSpread: number): Ending | undefined {
    const { maxStall, valueTolerance, sigmaTolerance, stopsOnSpreadChange } = this.settings;
    const { best } = progress;
    let gain = Infinity;
    if (best.feasible && Number.isFinite(maxStall)) {
      const place = this.checks++ % maxStall;
      gain = (this.recentBest[place] ?? Infinity) - best.value;
      this.recentBest[place] = best.value;
    }
    if (largestSpread < sigmaTolerance) return 'spreadSmall';
    if (best.feasible && stopsOnSpreadChange && progress.spreadChange <= 1) return 'spreadSettled';
    if (progress.stall >= maxStall) return 'stalled';
    return gain < valueTolerance ? 'valueSettled' : undefined;
  }
}
serializable('Convergence', Convergence);
