import type { Batch } from '../../core/batch.js';
import { serializable } from '../../snapshot.js';

/** Repeats grow while the means of a sample vary less than this many times what noise alone would give. */
const LEAST_CONTRAST = 2; // By judgement.
const GROWTH = 1.25; // By judgement.
const DECAY = 1.1; // By judgement.
/** The rest of the budget should last at least this many iterations. By judgement. */
const ITERATIONS_IN_HAND = 8;
const MOST_NUMBERS_IN_BATCH = 2_000_000; // 16 MB.
const MOST_REPEATS = 10_000; // They divide the noise by 100.

/** How often to evaluate each point: more as the search narrows and the noise hides the differences. */
export class Repeats {
  private wanted = 1;
  /** The variance of one evaluation, smoothed over the iterations. */
  private noise = NaN;

  /** `contrast` is the variance among the means of `used` evaluations each; `noise` that among one point's. */
  adapt(contrast: number, noise: number, used: number): void {
    if (!Number.isNaN(noise)) this.noise = Number.isNaN(this.noise) ? noise : (this.noise + noise) / 2;
    const isHidden = contrast < (LEAST_CONTRAST * this.noise) / used;
    this.wanted = isHidden
      ? Math.min(GROWTH * this.wanted, 2 * used, MOST_REPEATS)
      : Math.max(1, this.wanted / DECAY);
  }

  within(room: number, { size, dimension }: Batch): number {
    const affordable = Math.min(
      Math.max(room / ITERATIONS_IN_HAND, Math.min(room, (this.wanted * size) / 2)),
      MOST_NUMBERS_IN_BATCH / dimension,
    );
    return Math.max(1, Math.floor(Math.min(this.wanted, affordable / size)));
  }
}
serializable('Repeats', Repeats);
