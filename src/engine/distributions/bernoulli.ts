import type { Batch } from '../core/batch.js';
import type { Elites } from '../core/elites.js';
import type { Inspection } from '../core/inspection.js';
import type { Random } from '../random/random.js';
import { serializable } from '../snapshot.js';
import type { Distribution, Smoothing } from './distribution.js';

/** Independent bits: Botev et al. (2013), eq. 13. */
export class Bernoulli implements Distribution {
  readonly probabilities: Float64Array;
  protected readonly offset: number;

  constructor({ offset, size }: { offset: number; size: number }) {
    this.offset = offset;
    this.probabilities = new Float64Array(size).fill(0.5);
  }

  sample({ points, dimension, size }: Batch, random: Random): void {
    const { probabilities } = this;
    for (let at = this.offset; at < size * dimension; at += dimension) {
      for (let j = 0; j < probabilities.length; j++)
        points[at + j] = Number(random.int32() >>> 0 < probabilities[j] * 2 ** 32);
    }
  }

  update({ sample, order, count }: Elites, weights: Float64Array, { location }: Smoothing): void {
    const { probabilities } = this;
    for (let j = 0; j < probabilities.length; j++) {
      let share = 0;
      for (let i = 0; i < count; i++)
        share += weights[i] * sample.points[order[i] * sample.dimension + this.offset + j];
      probabilities[j] = Math.min(1, probabilities[j] + location * (share - probabilities[j]));
    }
  }

  describe(mean: Float64Array, sigma: Float64Array): void {
    const { probabilities, offset } = this;
    for (let j = 0; j < probabilities.length; j++) {
      mean[offset + j] = probabilities[j];
      sigma[offset + j] = Math.sqrt(probabilities[j] * (1 - probabilities[j]));
    }
  }

  indecision(): number {
    return this.probabilities.reduce((largest, p) => Math.max(largest, Math.min(p, 1 - p)), 0);
  }

  largestSpread(): number {
    return this.indecision();
  }

  inject(amount: number): void {
    const { probabilities } = this;
    for (let j = 0; j < probabilities.length; j++)
      probabilities[j] += Math.min(1, amount) * (0.5 - probabilities[j]);
  }

  inspect(): Inspection[] {
    return [{ kind: 'bits', offset: this.offset, probabilities: Array.from(this.probabilities) }];
  }
}
serializable('Bernoulli', Bernoulli);
