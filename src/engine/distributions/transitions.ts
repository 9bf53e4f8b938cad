import type { Inspection } from '../core/inspection.js';
import type { TourBlock } from '../core/space/space.js';
import type { Random } from '../random/random.js';
import { serializable } from '../snapshot.js';
import { Categorical } from './categorical.js';

/** Tours from city 0, each step drawn among the cities not yet visited: Fu, Hu and Marcus (2006), section V-C. */
export class Transitions extends Categorical {
  constructor({ offset, size, cost }: TourBlock) {
    super({ offset, size, count: size });
    if (size === 1) return;
    for (let from = 0; from < size; from++) {
      const row = this.table.cells.subarray(from * size, (from + 1) * size);
      if (cost) writeInverseCosts(cost.subarray(from * size, (from + 1) * size), from, row);
      row[from] = 0;
      const total = row.reduce((sum, weight) => sum + weight, 0);
      for (let to = 0; to < size; to++) row[to] /= total;
    }
  }

  /** Writes the tour that always takes the likeliest step, and each step's chance of going elsewhere. */
  override describe(mean: Float64Array, sigma: Float64Array): void {
    const { table, offset } = this;
    table.refill(1);
    let from = 0;
    for (let step = 0; step < table.rows; step++) {
      const to = step + 1 < table.rows ? table.takeLikeliest(from) : 0;
      mean[offset + step] = from;
      sigma[offset + step] = table.miss(from, to);
      from = to;
    }
  }

  override inject(amount: number): void {
    const { table } = this;
    if (table.rows === 1) return;
    const share = Math.min(1, amount);
    table.fade(1 - share, share / (table.rows - 1));
    for (let city = 0; city < table.rows; city++) table.cells[city * table.rows + city] = 0;
  }

  override inspect(): Inspection[] {
    return [{ kind: 'transitions', offset: this.offset, probabilities: this.table.toArrays() }];
  }

  protected override draw(points: Float64Array, at: number, random: Random): void {
    const { table } = this;
    table.refill(1);
    points[at] = 0;
    for (let step = 1; step < table.rows; step++)
      points[at + step] = table.take(points[at + step - 1], random);
  }

  protected override credit(points: Float64Array, at: number, weight: number): void {
    const { cells, rows: size } = this.table;
    for (let step = 0; step < size; step++)
      cells[points[at + step] * size + points[at + ((step + 1) % size)]] += weight;
  }
}
serializable('Transitions', Transitions);

/** The paper's prior, 1 / cost. Negative costs are shifted to zero, and a free step counts as half the next cheapest. */
function writeInverseCosts(costs: Float64Array, from: number, row: Float64Array): void {
  const others = costs.filter((_, to) => to !== from);
  const shift = others.reduce((lowest, cost) => Math.min(lowest, cost), 0);
  const cheapest = others.reduce(
    (lowest, cost) => (cost > shift ? Math.min(lowest, cost - shift) : lowest),
    Infinity,
  );
  if (cheapest === Infinity && !others.includes(shift)) return;
  for (let to = 0; to < costs.length; to++) {
    if (costs[to] === Infinity) row[to] = 0;
    else row[to] = costs[to] > shift ? cheapest / (costs[to] - shift) : 2;
  }
}
