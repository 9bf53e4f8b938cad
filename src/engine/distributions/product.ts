import { realAxes } from '../axis.js';
import type { Batch } from '../batch.js';
import type { Elites } from '../elites.js';
import type { Random } from '../random/random.js';
import { serializable } from '../snapshot.js';
import type { Space } from '../space.js';
import type { Distribution, Smoothing } from './distribution.js';
import { IndependentNormal } from './independent-normal.js';

/** Independent distributions that together cover a space. */
export class Product implements Distribution {
  private readonly factors: Distribution[];

  constructor(space: Space) {
    this.factors = [new IndependentNormal(realAxes(space))];
  }

  sample(batch: Batch, random: Random): void {
    for (const factor of this.factors) factor.sample(batch, random);
  }

  update(elites: Elites, weights: Float64Array, smoothing: Smoothing): void {
    for (const factor of this.factors) factor.update(elites, weights, smoothing);
  }

  describe(mean: Float64Array, sigma: Float64Array): void {
    for (const factor of this.factors) factor.describe(mean, sigma);
  }

  largestSpread(): number {
    return Math.max(...this.factors.map((factor) => factor.largestSpread()));
  }

  inject(amount: number): void {
    for (const factor of this.factors) factor.inject(amount);
  }
}
serializable('Product', Product);
