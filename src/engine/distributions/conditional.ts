import type { Batch } from '../core/batch.js';
import { Elites } from '../core/elites.js';
import type { Inspection } from '../core/inspection.js';
import { isActive } from '../core/space/conditions.js';
import type { Block } from '../core/space/space.js';
import type { Random } from '../random/random.js';
import { serializable } from '../snapshot.js';
import { applyFloor, type Distribution, type Smoothing } from './distribution.js';

/** The distribution of a variable with a condition. It learns only from the elites that use the variable. */
export class Conditional implements Distribution {
  private readonly block: Block;
  private readonly inner: Distribution;
  /** False once no elite uses it. Its spread then keeps no run from converging. */
  private isInUse = true;

  constructor(block: Block, inner: Distribution) {
    this.block = block;
    this.inner = inner;
  }

  sample(batch: Batch, random: Random): void {
    this.inner.sample(batch, random);
  }

  update({ sample, order, count }: Elites, weights: Float64Array, { location, spread }: Smoothing): void {
    const ranks = Array.from({ length: count }, (_, rank) => rank).filter((rank) =>
      isActive(this.block, sample.points, order[rank] * sample.dimension),
    );
    const share = ranks.reduce((total, rank) => total + weights[rank], 0);
    this.isInUse = share > 0;
    if (!this.isInUse) return;
    const users = new Elites(sample);
    users.order = Int32Array.from(ranks, (rank) => order[rank]);
    users.count = ranks.length;
    this.inner.update(
      users,
      Float64Array.from(ranks, (rank) => weights[rank] / share),
      { location: share * location, spread: share * spread },
    );
  }

  describe(mean: Float64Array, sigma: Float64Array): void {
    this.inner.describe(mean, sigma);
  }

  largestSpread(): number {
    return this.isInUse ? this.inner.largestSpread() : 0;
  }

  inject(amount: number): void {
    this.inner.inject(amount);
  }

  indecision(): number {
    return this.isInUse ? (this.inner.indecision?.() ?? 0) : 0;
  }

  floor(share: number): void {
    applyFloor(this.inner, share);
  }

  inspect(): Inspection[] {
    return this.inner.inspect?.() ?? [];
  }
}
serializable('Conditional', Conditional);
