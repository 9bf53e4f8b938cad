import { serializable } from '../snapshot.js';

/** One iteration. Values keep the user's sign, and are NaN where no evaluation has succeeded. */
export interface Iteration {
  /** Counted from 1. */
  iteration: number;
  /** Evaluations so far. */
  evaluations: number;
  /** What the method was doing, such as 'sampling', 'restart 2' or 'local'. */
  phase: string;
  /** The mean of the sampling distribution, a number for each coordinate. */
  xmean: number[];
  /** The median of the elites. */
  xmedian: number[];
  /** The best point so far: feasible or, while there is none, the least violating. */
  xbest: number[];
  /** The standard deviation of the sampling distribution. */
  sigma: number[];
  /** The objective's mean over the elites. */
  Fmean: number;
  /** The objective's median over the elites. */
  Fmedian: number;
  /** The objective at `xbest`. */
  Fbest: number;
  /** The level: the objective at the worst elite. */
  gamma: number;
  /** The weighted RMS change of `sigma`. */
  ErrorS: number;
  /** The largest constraint violation at `xbest`. */
  ErrorC: number;
}

const MAX_ROWS = 10_000; // Far more than a plot can show.
/** With many variables the rows are fewer, so that a history stays near 64 MB. */
const MAX_NUMBERS_PER_COLUMN = 2_000_000;
const MIN_ROWS = 100; // Enough to draw a curve.

/** The iterations of a run, thinned evenly once they are too many. */
export class History {
  rows: Iteration[] = [];
  /** Iterations 1, 1 + stride, 1 + 2·stride, … are kept. */
  stride = 1;
  private readonly capacity: number;

  constructor(dimension: number) {
    this.capacity = Math.max(MIN_ROWS, Math.min(MAX_ROWS, Math.floor(MAX_NUMBERS_PER_COLUMN / dimension)));
  }

  /** Adds the row where it falls on the stride. `isLast` keeps it in any case. */
  offer(iteration: number, isLast: boolean, source: { toRow(): Iteration }): void {
    if (!isLast && !this.keeps(iteration)) return;
    if (this.rows.at(-1)?.iteration === iteration) return;
    if (this.rows.length === this.capacity) {
      this.stride *= 2;
      this.rows = this.rows.filter((row) => this.keeps(row.iteration));
    }
    if (isLast || this.keeps(iteration)) this.rows.push(source.toRow());
  }

  private keeps(iteration: number): boolean {
    return (iteration - 1) % this.stride === 0;
  }
}
serializable('History', History);
