import type { Evaluation } from '../../problem/evaluation.js';
import type { Job } from '../job.js';
import { BadOutcome, isSuccess, type Measurement } from '../outcome.js';
import { type Answer, measuredAnswer, toEvaluation, type WorkList } from './answer.js';
import { Stopwatch } from './stopwatch.js';

export type SettledAnswer = Exclude<Answer, { kind: 'thrown' }>;

/** Keeps finished evaluations, so that a resumed run need not make them again. */
export interface Journal {
  addMeasured(serial: number, measured: Measurement): void;
  add(serial: number, answer: SettledAnswer): void;
  /** Writes what has been added. */
  flush(): void;
}

/** Keeps some or all evaluations with their points. It hears of each before the job does, whether or not in turn. */
export interface Log {
  /** Whether it keeps every evaluation for now, however quick. */
  readonly keepsAll: boolean;
  /** `measured` is absent for a throw. */
  wants(serial: number, measured: Measurement | undefined, seconds: number): boolean;
  /** The record is its own to change. `endsRun` marks a throw that settles nothing. */
  add(evaluation: Evaluation, answer: Answer, endsRun: boolean): void;
  /** Writes what has been added. */
  flush(): void;
}

/**
 * Takes answers in any order, and gives them to the job in the batch's own. So even the error that ends a run, and
 * the count at that moment, do not depend on which worker was quicker.
 */
export class AnswerCollector implements WorkList {
  readonly job: Job;
  journal: Journal | undefined;
  log: Log | undefined;
  /** Hears of each answer that is not all finite numbers and does not end the run, at once and not in its turn. */
  onFailure: ((index: number, answer: Answer) => void) | undefined;
  readonly stopwatch = new Stopwatch();
  /** The work that was done elsewhere. */
  readonly dispatched = { evaluations: 0, milliseconds: 0 };
  /** Answers that wait for their turn, by serial number. All belong to the batch in progress. */
  private readonly early: Map<number, Answer>;

  constructor(job: Job, early: Map<number, Answer> = new Map()) {
    this.job = job;
    this.early = early;
  }

  /** The first index of the batch that has no answer yet. */
  get next(): number {
    const { wanted, pending } = this.job.search;
    return wanted - pending;
  }

  get usefulViolation(): number {
    return this.job.search.usefulViolation;
  }

  /** Whether anyone will read how long the next evaluations take. */
  needsTimes(mayBeSlow: boolean): boolean {
    const { log } = this;
    return this.job.onEvaluation !== undefined || (log !== undefined && (mayBeSlow || log.keepsAll));
  }

  x(index: number): unknown {
    return this.job.x(index);
  }

  serialOf(index: number): number {
    return this.job.search.firstSerial + index;
  }

  /** The indices of the batch that are still to be evaluated. */
  unanswered(): number[] {
    const indices: number[] = [];
    for (let index = this.next; index < this.job.search.wanted; index++) {
      if (!this.early.has(this.serialOf(index))) indices.push(index);
    }
    return indices;
  }

  record(index: number, measured: Measurement): void {
    const serial = this.serialOf(index);
    const isListenedTo = this.job.onEvaluation || this.log?.wants(serial, measured, this.stopwatch.read());
    if (isListenedTo || index !== this.next || (this.onFailure && !isSuccess(measured))) {
      this.deliver(index, measuredAnswer(measured));
      return;
    }
    this.applyMeasured(index, measured);
    this.journal?.addMeasured(serial, measured);
    if (this.early.size > 0) this.catchUp();
  }

  deliver(index: number, answer: Answer): void {
    const serial = this.serialOf(index);
    const measured = answer.kind === 'measured' ? answer : undefined;
    answer.seconds ??= this.stopwatch.read();
    const misfit = measured && this.job.misfit?.(measured);
    const settled = misfit ? undefined : this.settled(answer);
    if (this.log && (!settled || this.log.wants(serial, measured, answer.seconds))) {
      const logged: Answer = misfit ? { kind: 'thrown', thrown: misfit, seconds: answer.seconds } : answer;
      this.log.add(toEvaluation(serial + 1, this.x(index), logged), logged, !settled);
    }
    if (settled) this.journal?.add(serial, settled);
    if (settled && answer.kind !== 'discarded' && !(measured && isSuccess(measured)))
      this.onFailure?.(index, answer);
    if (index === this.next) this.apply(index, answer);
    else this.early.set(serial, answer);
    if (this.early.size > 0) this.catchUp();
  }

  /** Records the answers whose turn has come. */
  private catchUp(): void {
    while (this.job.search.pending > 0) {
      const index = this.next;
      const answer = this.early.get(this.serialOf(index));
      if (!answer) return;
      this.early.delete(this.serialOf(index));
      this.apply(index, answer);
    }
  }

  /** For a run that is cut short: the best point may be among those that wait. */
  recordEarly(): void {
    const { firstSerial, wanted, isAsked } = this.job.search;
    for (const [serial, answer] of this.settledEarly()) {
      if (isAsked && serial - firstSerial < wanted) this.apply(serial - firstSerial, answer);
    }
    this.early.clear();
  }

  *settledEarly(): Generator<[serial: number, answer: SettledAnswer]> {
    for (const [serial, answer] of this.early) {
      const settled = this.settled(answer);
      if (settled) yield [serial, settled];
    }
  }

  /** A throw that ends the run settles nothing: a resumed run tries the point again. */
  private settled(answer: Answer): SettledAnswer | undefined {
    if (answer.kind !== 'thrown') return answer;
    return this.job.failures.forgives(answer.thrown) ? { kind: 'failed' } : undefined;
  }

  private apply(index: number, answer: Answer): void {
    const { job } = this;
    job.onEvaluation?.(toEvaluation(this.serialOf(index) + 1, this.x(index), answer));
    if (answer.kind === 'measured') this.applyMeasured(index, answer);
    else if (answer.kind === 'thrown') job.recordThrow(index, answer.thrown);
    else if (answer.kind === 'discarded' && job.search.recordDiscarded) job.search.recordDiscarded();
    else job.search.recordFailure(index);
  }

  private applyMeasured(index: number, measured: Measurement): void {
    try {
      this.job.record(index, measured);
    } catch (thrown) {
      if (!(thrown instanceof BadOutcome)) throw thrown;
      this.job.recordThrow(index, thrown);
    }
  }
}
