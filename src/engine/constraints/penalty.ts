import type { Batch } from '../core/batch.js';
import { serializable } from '../snapshot.js';
import type { Merit } from './ranker.js';

/** The fixed penalties of Kroese, Porotsky and Rubinstein (2006), section 3.3.2. */
export class Penalty implements Merit {
  private readonly form: 'proportional' | 'constant';
  private readonly weight: number;
  private readonly tolerance: number;

  constructor(form: 'proportional' | 'constant', weight: number, tolerance: number) {
    this.form = form;
    this.weight = weight;
    this.tolerance = tolerance;
  }

  score(sample: Batch, keys: Float64Array): void {
    for (let i = 0; i < sample.size; i++) {
      const charge =
        this.form === 'constant' ? Number(sample.violations[i] > this.tolerance) : totalViolation(sample, i);
      keys[i] = sample.values[i] + this.weight * charge;
    }
  }
}
serializable('Penalty', Penalty);

/** The sum in eq. 19 and 20, with |h| for an equality. */
function totalViolation(sample: Batch, index: number): number {
  let total = 0;
  for (let k = 0; k < sample.constraintCount; k++) {
    const constraint = sample.constraints[index * sample.constraintCount + k];
    total += k < sample.inequalityCount ? Math.max(0, constraint) : Math.abs(constraint);
  }
  return total;
}
