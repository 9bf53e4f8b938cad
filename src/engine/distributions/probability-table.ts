import type { Random } from '../random/random.js';
import { indices } from '../random/shuffle.js';
import { serializable } from '../snapshot.js';

/** Rows of probabilities, each summing to 1, and a pool of the columns that a draw may still pick. */
export class ProbabilityTable {
  readonly rows: number;
  readonly columns: number;
  /** `cells[row · columns + column]`. */
  readonly cells: Float64Array;
  private readonly pool: Int32Array;
  private poolSize: number;

  constructor(rows: number, columns: number) {
    this.rows = rows;
    this.columns = columns;
    this.cells = new Float64Array(rows * columns).fill(1 / columns);
    this.pool = indices(columns);
    this.poolSize = columns;
  }

  /** Puts the columns from `first` on into the pool. */
  refill(first = 0): void {
    this.poolSize = this.columns - first;
    for (let i = 0; i < this.poolSize; i++) this.pool[i] = first + i;
  }

  /** A column of the pool, by the row's probabilities; uniformly where those are all zero. */
  draw(row: number, random: Random): number {
    return this.pool[this.drawSlot(row, random)];
  }

  /** Likewise, and the column leaves the pool. */
  take(row: number, random: Random): number {
    return this.remove(this.drawSlot(row, random));
  }

  takeLikeliest(row: number): number {
    const { cells, pool } = this;
    const base = row * this.columns;
    let best = 0;
    for (let slot = 1; slot < this.poolSize; slot++)
      if (cells[base + pool[slot]] > cells[base + pool[best]]) best = slot;
    return this.remove(best);
  }

  /** The chance that the row gives any column but this one. */
  miss(row: number, column: number): number {
    return Math.max(0, 1 - this.cells[row * this.columns + column]);
  }

  likeliest(row: number): number {
    const base = row * this.columns;
    let best = 0;
    for (let column = 1; column < this.columns; column++)
      if (this.cells[base + column] > this.cells[base + best]) best = column;
    return best;
  }

  indecision(): number {
    let largest = 0;
    for (let row = 0; row < this.rows; row++)
      largest = Math.max(largest, this.miss(row, this.likeliest(row)));
    return largest;
  }

  /** Multiplies every cell by `kept`, and adds `added`. */
  fade(kept: number, added = 0): void {
    const { cells } = this;
    for (let i = 0; i < cells.length; i++) cells[i] = kept * cells[i] + added;
  }

  toArrays(): number[][] {
    const { rows, columns, cells } = this;
    return Array.from({ length: rows }, (_, row) =>
      Array.from(cells.subarray(row * columns, (row + 1) * columns)),
    );
  }

  private drawSlot(row: number, random: Random): number {
    const { cells, pool, poolSize } = this;
    const base = row * this.columns;
    let total = 0;
    for (let slot = 0; slot < poolSize; slot++) total += cells[base + pool[slot]];
    if (!(total > 0)) return random.below(poolSize);
    let left = total * random.uniform();
    for (let slot = 0; slot < poolSize - 1; slot++) {
      left -= cells[base + pool[slot]];
      if (left < 0) return slot;
    }
    return poolSize - 1;
  }

  private remove(slot: number): number {
    const column = this.pool[slot];
    this.pool[slot] = this.pool[--this.poolSize];
    return column;
  }
}
serializable('ProbabilityTable', ProbabilityTable);
