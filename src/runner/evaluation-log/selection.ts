import { violationOf } from '../../engine/core/batch.js';
import type { Measurement } from '../../solve/outcome.js';
import { SMALL_BUDGET } from '../store/retention.js';

// docs/run-format.md states these rules. The sizes keep a default run of two variables under 0.5 MB in all, and
// one of a hundred under 10 MB.
const FIRST = { evaluations: 1000, bytes: 600_000 };
const WITH_SMALL_BUDGET = { evaluations: SMALL_BUDGET, bytes: 30_000_000 };
/** Beside an evaluation this slow, a line in the log costs next to nothing. */
export const SLOW_SECONDS = 0.01;
const FAIRLY_SLOW = { seconds: 0.001, evaluations: 100_000 };
/** The next sample is this share of the run later, and more where lines are long. */
const SAMPLE_SPACING = { least: 0.01, perByte: 1 / 30_000 };
/** Past this, a quick evaluation is kept only as an improvement, and seldom with its point. */
const MOST_QUICK_BYTES = 6_000_000;

/** What tells an improvement. A rare event has none. */
export interface Goal {
  sign: number;
  tolerance: number;
  /** The best so far, where there is one. Its value is to be minimized. */
  best?: { value: number; violation: number };
}

/** Chooses the evaluations that the log keeps: all that are slow or few, and of the others a bounded part. */
export class Selection {
  readonly #all: typeof FIRST;
  readonly #sign: number;
  readonly #tolerance: number;
  /** Those of the best point. A violation within the tolerance counts as 0. */
  #value = Infinity;
  #violation = Infinity;
  /** A value at or above this cannot be an improvement. */
  #bar = Infinity;
  #bytes: number;
  /** Of the lines that neither their number nor their time has earned. */
  #quickBytes = 0;
  #nextSample = 0;
  #lastNumber: number;

  /** A resumed run has made `evaluations`, and its log has `bytes`. */
  constructor(budget: number, goal: Goal | undefined, evaluations: number, bytes: number) {
    this.#all = budget <= WITH_SMALL_BUDGET.evaluations ? WITH_SMALL_BUDGET : FIRST;
    this.#sign = goal?.sign ?? NaN;
    this.#tolerance = goal?.tolerance ?? 0;
    this.#lastNumber = evaluations;
    this.#bytes = bytes;
    if (goal?.best) this.#setBest(goal.best.value, goal.best.violation);
  }

  get keepsAll(): boolean {
    return this.#lastNumber < this.#all.evaluations && this.#bytes < this.#all.bytes;
  }

  wants(number: number, measured: Measurement | undefined, seconds: number): boolean {
    if (number >= this.#nextSample || this.#isEarned(number, seconds)) return true;
    return measured !== undefined && this.#sign * measured.value < this.#bar && this.#improves(measured);
  }

  /** Whether there is room for the point of an evaluation that it wants. */
  keepsPoint(number: number, seconds: number): boolean {
    return !this.#isFull || this.#isEarned(number, seconds);
  }

  /** `measured` is given only for an evaluation in its turn: an early one must not hide an improvement before it. */
  note(number: number, measured: Measurement | undefined, seconds: number, bytes: number): void {
    if (!this.#isEarned(number, seconds)) this.#quickBytes += bytes;
    this.#bytes += bytes;
    this.#lastNumber = Math.max(this.#lastNumber, number);
    if (this.#isFull) this.#nextSample = Infinity;
    else if (number >= this.#nextSample)
      this.#nextSample = number * (1 + Math.max(SAMPLE_SPACING.least, SAMPLE_SPACING.perByte * bytes));
    if (measured && this.#improves(measured))
      this.#setBest(this.#sign * measured.value, violationOf(measured.inequalities, measured.equalities));
  }

  get #isFull(): boolean {
    return this.#quickBytes + Math.min(this.#bytes, FIRST.bytes) >= MOST_QUICK_BYTES;
  }

  #isEarned(number: number, seconds: number): boolean {
    if (number <= this.#all.evaluations && this.#bytes < this.#all.bytes) return true;
    return seconds >= FAIRLY_SLOW.seconds && (seconds >= SLOW_SECONDS || number <= FAIRLY_SLOW.evaluations);
  }

  #improves({ value, inequalities, equalities }: Measurement): boolean {
    const minimized = this.#sign * value;
    const violation = this.#excess(violationOf(inequalities, equalities));
    if (!Number.isFinite(minimized) || !Number.isFinite(violation)) return false;
    return violation === this.#violation ? minimized < this.#value : violation < this.#violation;
  }

  #setBest(value: number, violation: number): void {
    this.#value = value;
    this.#violation = this.#excess(violation);
    this.#bar = this.#violation === 0 ? value : Infinity;
  }

  #excess(violation: number): number {
    return violation <= this.#tolerance ? 0 : violation;
  }
}
