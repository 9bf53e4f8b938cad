import { serializable } from '../../core/snapshot.js';
import { clamp } from '../../math/vector.js';

const MOST_ROUNDS = 10;
/** A length is good enough where the fitted parabola has its least point within this share of it. */
const ACCURACY = 0.2;
/** Where a batch may be wide, these multiples of the wanted length are tried with it. */
const NEIGHBOURS = [1, 0.4, 2.5, 0.1, 0.01, 10];

interface Trial {
  length: number;
  merit: number;
}

/** Looks for the least merit along a direction. A trial costs one evaluation and a gradient n, so it takes care. */
export class LineSearch {
  /** The lengths to try next; none once the search is over. */
  lengths: number[];
  private best: Trial;
  /** Sorted by length, from 0. */
  private readonly trials: Trial[];
  private readonly slope: number;
  private readonly isHasty: boolean;
  private readonly multiples: number[];
  private rounds = 0;

  /** A hasty search takes the first length that gains, and never more than the full step. */
  constructor(merit: number, slope: number, isHasty: boolean, width: number) {
    this.best = { length: 0, merit };
    this.trials = [this.best];
    this.slope = slope;
    this.isHasty = isHasty;
    this.multiples = NEIGHBOURS.filter((multiple) => !isHasty || multiple <= 1).slice(0, width);
    this.lengths = this.multiples;
  }

  get hasGained(): boolean {
    return this.best.length > 0;
  }

  /** Takes the merit at each of `lengths`. Returns the index of one that is the best so far. */
  record(merits: number[]): number | undefined {
    let leader: number | undefined;
    for (const [i, length] of this.lengths.entries()) {
      const trial = { length, merit: Number.isNaN(merits[i]) ? Infinity : merits[i] };
      if (trial.merit < this.best.merit) [this.best, leader] = [trial, i];
      this.trials.push(trial);
    }
    this.trials.sort((a, b) => a.length - b.length);
    const next = ++this.rounds < MOST_ROUNDS ? this.chooseNext() : undefined;
    this.lengths = next === undefined ? [] : this.multiples.map((multiple) => multiple * next);
    return leader;
  }

  private chooseNext(): number | undefined {
    const { trials, best } = this;
    const place = trials.indexOf(best);
    if (place === 0)
      return clamp(this.leastFromSlope(trials[1]), 0.03 * trials[1].length, 0.5 * trials[1].length);
    const before = trials[place - 1];
    const after = trials.at(place + 1);
    if (this.isHasty || after?.merit === best.merit) return undefined;
    const isBracketTight = after !== undefined && after.length < 4 * best.length && after.merit < Infinity;
    let least: number;
    if (place === 1 && !isBracketTight) least = this.leastFromSlope(best);
    else least = after ? vertex(before, best, after) : vertex(trials[place - 2], before, best);
    if (!(least > before.length)) least = 4 * best.length;
    least = Math.min(least, after ? (best.length + after.length) / 2 : 10 * best.length);
    return Math.abs(least - best.length) > ACCURACY * best.length ? least : undefined;
  }

  /** The least point of the parabola with the known slope at 0 that passes through the trial. */
  private leastFromSlope({ length, merit }: Trial): number {
    if (merit === Infinity) return length / 3;
    const bend = merit - this.trials[0].merit - this.slope * length;
    return bend > 0 ? (-this.slope * length * length) / (2 * bend) : Infinity;
  }
}
serializable('LineSearch', LineSearch);

/** The least point of the parabola through three trials; Infinity where it opens downward. */
function vertex(a: Trial, b: Trial, c: Trial): number {
  const left = (b.merit - a.merit) / (b.length - a.length);
  const bend = ((c.merit - b.merit) / (c.length - b.length) - left) / (c.length - a.length);
  return bend > 0 ? (a.length + b.length) / 2 - left / (2 * bend) : Infinity;
}
