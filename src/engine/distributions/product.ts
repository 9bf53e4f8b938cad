import { Batch } from '../core/batch.js';
import { Elites } from '../core/elites.js';
import type { Inspection } from '../core/inspection.js';
import { axesOf, realAxes } from '../core/space/axis.js';
import type { Block, Space } from '../core/space/space.js';
import { isCentred, START_SHARE } from '../core/space/start.js';
import type { Random } from '../random/random.js';
import { serializable } from '../snapshot.js';
import { Bernoulli } from './bernoulli.js';
import { BudgetedBernoulli } from './budgeted-bernoulli.js';
import { Categorical } from './categorical.js';
import { Conditional } from './conditional.js';
import { applyFloor, type Distribution, type Smoothing } from './distribution.js';
import { IndependentNormal } from './independent-normal.js';
import { Placements } from './placements.js';
import { RoundedNormal } from './rounded-normal.js';
import { SimplexNormal } from './simplex-normal.js';
import { Transitions } from './transitions.js';

/** Independent distributions that together cover a space. */
export class Product implements Distribution {
  private readonly factors: Distribution[];

  /** Reals and integers are always centred on their starts; the other kinds lean to theirs with `favoursStarts`. */
  constructor(space: Space, favoursStarts = false) {
    const unconditional = { ...space, blocks: space.blocks.filter((block) => !block.when) };
    this.factors = [new IndependentNormal(realAxes(unconditional))];
    for (const block of space.blocks) {
      const factor = factorFor(block);
      if (!factor) continue;
      if (favoursStarts) favourStart(factor, block);
      this.factors.push(block.when ? new Conditional(block, factor) : factor);
    }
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
    for (const factor of this.factors) applyFloor(factor, share);
  }

  /** Moves towards equally weighted elites. The floor leaves about one coordinate of a draw to chance. */
  refitWithFloor(elites: Elites, share: number): void {
    if (elites.count === 0) return;
    const weights = new Float64Array(elites.count).fill(1 / elites.count);
    this.update(elites, weights, { location: share, spread: share / 2 });
    this.floor(share / Math.max(4, elites.sample.dimension));
  }

  indecision(): number {
    return this.factors.reduce((largest, factor) => Math.max(largest, factor.indecision?.() ?? 0), 0);
  }

  inspect(): Inspection[] {
    return this.factors.flatMap((factor) => factor.inspect?.() ?? []);
  }
}
serializable('Product', Product);

/** A block's own distribution. The reals without a condition have none: they share one. */
export function factorFor(block: Block): Distribution | undefined {
  switch (block.kind) {
    case 'real':
      return block.when && new IndependentNormal(axesOf(block));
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

/** Moves a block's first distribution towards the block's start, if it has one. */
export function favourStart(distribution: Distribution, block: Block): void {
  if (!block.start || isCentred(block)) return;
  const sample = new Batch(block.offset + block.size, 1);
  sample.points.set(block.start, block.offset);
  sample.values[0] = 0;
  const location = block.kind === 'weights' ? 1 : START_SHARE;
  const elites = new Elites(sample).select(sample, sample.values, 1);
  distribution.update(elites, Float64Array.of(1), { location, spread: 0 });
}
