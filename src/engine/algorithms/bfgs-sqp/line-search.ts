import { clamp } from '../../math/vector.js';
import { serializable } from '../../snapshot.js';

const MOST_ROUNDS = 10; // They shorten a step at least a thousandfold.
/** A length is good enough where the fitted parabola has its least point within this share of it. Tuned on BBOB. */
const ACCURACY = 0.2;
/** Where a batch may be wide, these multiples of the wanted length are tried with it. Tuned on BBOB. */
const MULTIPLES = [1, 0.6, 1.7, 0.3, 3, 0.1];
/** So many of them lie close enough together that a least one between two others needs no refining. */
const FINE_BRACKET = 4;

/** Beyond a cliff the rise changes by under this share, and is this many times what the slope could do. By judgement. */
const JUMP = { change: 0.3, steepness: 3 };

interface Trial {
  length: number;
  merit: number;
}

/** Looks for the least merit along a direction. A trial costs one evaluation and a gradient n, so it takes care. */
export class LineSearch {
  /** The length to try next; NaN once the search is over. */
  next = 1;
  private lengths: number[] = [];
  private best: Trial;
  /** Sorted by length, from 0. */
  private readonly trials: Trial[];
  private readonly slope: number;
  private readonly isHasty: boolean;
  private readonly multiples: number[];
  private rounds = 0;

  /** A hasty search takes the first length that gains, and never more than the full step. */
  constructor(merit: number, slope: number, isHasty: boolean) {
    this.best = { length: 0, merit };
    this.trials = [this.best];
    this.slope = slope;
    this.isHasty = isHasty;
    this.multiples = isHasty ? MULTIPLES.filter((multiple) => multiple <= 1) : MULTIPLES;
  }

  get hasGained(): boolean {
    return this.best.length > 0;
  }

  /** The height of a cliff on the line, or 0: a rise that a far shorter step has left nearly as it was. */
  get jump(): number {
    const { trials, best, slope } = this;
    const place = trials.indexOf(best);
    if (place + 2 >= trials.length) return 0;
    const [near, far] = [trials[place + 1], trials[place + 2]];
    const rise = near.merit - best.merit;
    const isLevel = Math.abs(far.merit - near.merit) < JUMP.change * rise;
    const isSteep = rise > JUMP.steepness * Math.abs(slope) * far.length;
    return isLevel && isSteep && rise < Infinity ? rise : 0;
  }

  propose(width: number): number[] {
    this.lengths = this.multiples.slice(0, width).map((multiple) => multiple * this.next);
    return this.lengths;
  }

  /** Takes the merit at each length proposed. Returns the index of one that is the best so far. */
  record(meritAt: (index: number) => number): number | undefined {
    let leader: number | undefined;
    for (const [i, length] of this.lengths.entries()) {
      const merit = meritAt(i);
      const trial = { length, merit: Number.isNaN(merit) ? Infinity : merit };
      if (trial.merit < this.best.merit) [this.best, leader] = [trial, i];
      this.trials.push(trial);
    }
    this.trials.sort((a, b) => a.length - b.length);
    const isBracketed = this.trials.indexOf(this.best) > 1 && this.best !== this.trials.at(-1);
    const isOver = ++this.rounds >= MOST_ROUNDS || (isBracketed && this.lengths.length >= FINE_BRACKET);
    this.next = (isOver ? undefined : this.chooseNext()) ?? NaN;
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
