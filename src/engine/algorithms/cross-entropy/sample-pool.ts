import { Batch } from '../../core/batch.js';
import { serializable } from '../../snapshot.js';

const DRAWS_BEFORE_JUDGING = 10_000; // They hold ten points at the rate below.
const LOWEST_ACCEPTANCE = 1e-3; // Below it, one sample would take the evaluations of a whole run.

/** Acceptance–rejection: gathers usable points from batches of one distribution until there are enough. */
export class SamplePool {
  private readonly accepted: Batch;
  private readonly needed: number;
  private readonly largestViolation: number;
  private drawn = 0;

  constructor(dimension: number, needed: number, largestViolation: number) {
    this.accepted = new Batch(dimension);
    this.needed = needed;
    this.largestViolation = largestViolation;
  }

  get isHopeless(): boolean {
    return this.drawn >= DRAWS_BEFORE_JUDGING && this.accepted.size < LOWEST_ACCEPTANCE * this.drawn;
  }

  /** Returns the sample once it is complete. */
  add(batch: Batch): Batch | undefined {
    if (this.drawn === 0) {
      if (this.largestViolation === Infinity && batch.countSucceeded() >= this.needed) return batch;
      this.accepted.reset(0);
    }
    for (let i = 0; i < batch.size; i++) {
      if (batch.succeeded(i) && batch.violations[i] <= this.largestViolation) this.accepted.append(batch, i);
    }
    this.drawn += batch.size;
    if (this.accepted.size < this.needed) return undefined;
    this.drawn = 0;
    return this.accepted;
  }
}
serializable('SamplePool', SamplePool);
