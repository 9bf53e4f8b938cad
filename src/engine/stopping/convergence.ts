import type { ClassicSettings } from '../algorithms/cross-entropy/settings.js';
import type { Progress } from '../core/method.js';
import { serializable } from '../core/snapshot.js';
import type { Product } from '../distributions/product.js';
import type { Ending } from './endings.js';

/** The bound on dₜ in Botev et al. (2013), section 3.1. */
const DEGENERATE = 0.01;

/** The classic method's own stops: flags 2, 4 and 5. Only a feasible run converges. */
export class Convergence {
  private readonly settings: ClassicSettings;
  /** The best feasible value after each recent iteration, as a ring. */
  private readonly recentBest: number[] = [];
  private readonly isDiscrete: boolean;
  private checks = 0;

  constructor(settings: ClassicSettings, isDiscrete: boolean) {
    this.isDiscrete = isDiscrete;
    this.settings = settings;
  }

  /** Call once an iteration. */
  check(progress: Progress, distribution: Product): Ending | undefined {
    const { maxStall, valueTolerance, sigmaTolerance, stopsOnSpreadChange } = this.settings;
    const { best } = progress;
    let gain = Infinity;
    if (best.feasible && Number.isFinite(maxStall)) {
      const place = this.checks++ % maxStall;
      gain = (this.recentBest[place] ?? Infinity) - best.value;
      this.recentBest[place] = best.value;
    }
    if (distribution.largestSpread() < sigmaTolerance) return 'spreadSmall';
    if (stopsOnSpreadChange && distribution.indecision() <= DEGENERATE) {
      if (this.isDiscrete) return 'degenerate';
      if (best.feasible && progress.spreadChange <= 1) return 'spreadSettled';
    }
    if (progress.stall >= maxStall) return 'stalled';
    return gain < valueTolerance ? 'valueSettled' : undefined;
  }
}
serializable('Convergence', Convergence);
