import type { Batch } from '../../core/batch.js';
import { serializable } from '../../snapshot.js';
import { Candidate, withoutRepeats } from './candidate.js';

/** The share of the evaluations that goes to choosing among the finalists. By judgement. */
const CHOOSING_SHARE = 0.5;

export interface FinalSelectionSettings {
  evaluations: number;
  /** By how many standard errors a finalist must beat the first. */
  margin: number;
  tolerance: number;
}

/** The end of a noisy run: one batch chooses among the finalists, and a fresh one measures the choice. */
export class FinalSelection {
  answer: Candidate;
  /** Other optima, measured beside the answer. */
  others: Candidate[];
  isMade = false;
  private readonly settings: FinalSelectionSettings;
  private finalists: Candidate[];
  private left: number;

  /** `finalists` come likeliest first. */
  constructor(finalists: Float64Array[], optima: Float64Array[], settings: FinalSelectionSettings) {
    const affordable = Math.max(1, Math.floor((CHOOSING_SHARE * settings.evaluations) / 2));
    this.settings = settings;
    this.left = settings.evaluations;
    this.finalists = withoutRepeats(finalists.map((point) => new Candidate(point))).slice(0, affordable);
    this.others = optima.slice(0, affordable).map((point) => new Candidate(point));
    this.answer = this.finalists[0];
  }

  ask(batch: Batch): void {
    const { finalists, left } = this;
    if (finalists.length > 1) {
      const each = Math.floor((CHOOSING_SHARE * left) / finalists.length);
      batch.reset(each * finalists.length);
      finalists.reduce((row, finalist) => finalist.ask(batch, row, each), 0);
      return;
    }
    this.others = this.others.filter((other) => !other.isAt(this.answer.point));
    const each = Math.floor(left / (this.others.length + 1));
    batch.reset(left);
    const row = this.others.reduce((next, other) => other.ask(batch, next, each), 0);
    this.answer.ask(batch, row, left - row);
  }

  tell(batch: Batch): void {
    const { margin, tolerance } = this.settings;
    this.left -= batch.size;
    this.isMade = this.finalists.length === 1;
    for (const candidate of this.isMade ? [this.answer, ...this.others] : this.finalists)
      candidate.read(batch);
    if (this.isMade) return;
    const leader = this.finalists.reduce((best, next) => (next.beats(best, 0, tolerance) ? next : best));
    if (leader.beats(this.answer, margin, tolerance)) this.answer = leader;
    this.finalists = [this.answer];
  }
}
serializable('FinalSelection', FinalSelection);
