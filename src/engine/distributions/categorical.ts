import type { Batch } from '../core/batch.js';
import type { Elites } from '../core/elites.js';
import type { Inspection } from '../core/inspection.js';
import type { Random } from '../random/random.js';
import { serializable } from '../snapshot.js';
import type { Distribution, Smoothing } from './distribution.js';
import { ProbabilityTable } from './probability-table.js';

/** Independent places that each take one of `count` values: Botev et al. (2013), eq. 11. */
export class Categorical implements Distribution {
  readonly table: ProbabilityTable;
  protected readonly offset: number;

  constructor({ offset, size, count }: { offset: number; size: number; count: number }) {
    this.offset = offset;
    this.table = new ProbabilityTable(size, count);
  }

  sample({ points, dimension, size }: Batch, random: Random): void {
    for (let at = this.offset; at < size * dimension; at += dimension) this.draw(points, at, random);
  }

  update({ sample, order, count }: Elites, weights: Float64Array, { location }: Smoothing): void {
    this.table.fade(1 - location);
    for (let i = 0; i < count; i++)
      this.credit(sample.points, order[i] * sample.dimension + this.offset, location * weights[i]);
  }

  /** Values without an order have no mean: it writes the likeliest, and the chance of another. */
  describe(mean: Float64Array, sigma: Float64Array): void {
    const { table, offset } = this;
    for (let place = 0; place < table.rows; place++) {
      mean[offset + place] = table.likeliest(place);
      sigma[offset + place] = table.miss(place, mean[offset + place]);
    }
  }

  indecision(): number {
    return this.table.indecision();
  }

  largestSpread(): number {
    return this.indecision();
  }

  inject(amount: number): void {
    const share = Math.min(1, amount);
    this.table.fade(1 - share, share / this.table.columns);
  }

  inspect(): Inspection[] {
    return [{ kind: 'categories', offset: this.offset, probabilities: this.table.toArrays() }];
  }

  protected draw(points: Float64Array, at: number, random: Random): void {
    for (let place = 0; place < this.table.rows; place++) points[at + place] = this.table.draw(place, random);
  }

  /** Adds `weight` to each cell that the value at `points[at]` uses. */
  protected credit(points: Float64Array, at: number, weight: number): void {
    const { cells, rows, columns } = this.table;
    for (let place = 0; place < rows; place++) cells[place * columns + points[at + place]] += weight;
  }
}
serializable('Categorical', Categorical);
