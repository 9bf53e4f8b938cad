import { realAxes } from '../axis.js';
import type { Batch } from '../batch.js';
import type { Elites } from '../elites.js';
import type { Inspection } from '../inspection.js';
import type { Random } from '../random/random.js';
import { serializable } from '../snapshot.js';
import type { Block, Space } from '../space.js';
import { Bernoulli } from './bernoulli.js';
import { BudgetedBernoulli } from './budgeted-bernoulli.js';
import { Categorical } from './categorical.js';
import type { Distribution, Smoothing } from './distribution.js';
import { IndependentNormal } from './independent-normal.js';
import { Placements } from './placements.js';
import { RoundedNormal } from './rounded-normal.js';
import { SimplexNormal } from './simplex-normal.js';
import { Transitions } from './transitions.js';

/** Independent distributions that together cover a space. */
export class Product implements Distribution {
  private readonly factors: Distribution[];

  constructor(space: Space) {
    this.factors = [
      new IndependentNormal(realAxes(space)),
      ...space.blocks.flatMap((block) => factorFor(block) ?? []),
    ];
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
    return this.factors.reduce((largest, factor) => Math.max(largest, factor.largestSpread()), 0);
  }

  inject(amount: number): void {
    for (const factor of this.factors) factor.inject(amount);
  }

  /** Leaves this share of each discrete draw to chance, so that no value is ever ruled out. */
  floor(share: number): void {
    for (const factor of this.factors) if (factor.indecision) factor.inject(share);
  }

  indecision(): number {
    return this.factors.reduce((largest, factor) => Math.max(largest, factor.indecision?.() ?? 0), 0);
  }

  inspect(): Inspection[] {
    return this.factors.flatMap((factor) => factor.inspect?.() ?? []);
  }
}
serializable('Product', Product);

/** A block's own distribution. The reals have none: they share one. */
export function factorFor(block: Block): Distribution | undefined {
  switch (block.kind) {
    case 'real':
      return undefined;
    case 'integer':
      return new RoundedNormal(block);
    case 'choice':
      return new Categorical(block);
    case 'binary':
      return new Bernoulli(block);
    case 'permutation':
      return new Placements(block);
    case 'tour':
      return new Transitions(block);
    case 'weights':
      return new SimplexNormal(block);
    case 'subset':
      return new BudgetedBernoulli(block);
  }
}
