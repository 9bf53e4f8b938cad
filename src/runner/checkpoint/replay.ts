import { readFileSync, truncateSync } from 'node:fs';
import { join } from 'node:path';
import { InvalidInputError } from '../../problem/errors.js';
import { type Evaluation, encodeJson, JOURNAL_FILE } from '../../protocol/index.js';
import type { Answer } from '../../solve/evaluators/answer.js';
import { AnswerCollector, type SettledAnswer } from '../../solve/evaluators/answer-collector.js';
import type { Job, JobState } from '../../solve/job.js';
import { readOutcome, UNCONSTRAINED } from '../../solve/outcome.js';
import { whenUnlockedSync } from '../../system/locked-files.js';
import type { EvaluationLog, LimitChange } from '../evaluation-log/reader.js';
import { SLOW_SECONDS } from '../evaluation-log/selection.js';
import { hashPoint } from './checkpoints.js';
import { readEntries, splitFrames } from './journal-format.js';

export interface Recovered {
  state: JobState;
  /** Answers for the batch in progress that came before their turn. */
  early: Map<number, Answer>;
}

export interface Recovery {
  folder: string;
  log: EvaluationLog;
  /** The last state, where there is one that can be used. */
  state: JobState | undefined;
  /** Whether the run is known to have made evaluations. */
  hasBegun: boolean;
  /** A job that is silent. `limits` replace those that the run began with. */
  makeJob(state: JobState | undefined, limits: LimitChange | undefined): Job;
  /** A point as the log holds it. */
  asData(x: unknown): unknown;
  onCollector?(collector: AnswerCollector): void;
}

/** The search does not ask for the points that were evaluated, or some evaluation on the way is lost. */
class Divergence extends Error {}

/**
 * Brings a job to its last finished evaluation without calling the problem's functions. The last batch is left
 * untold, so that new limits can be set before the old ones end the run. It gives nothing where that is not possible.
 */
export function recover(recovery: Recovery): Recovered | undefined {
  const { folder, log, state, hasBegun } = recovery;
  const path = join(folder, JOURNAL_FILE);
  const journal = readJournal(path);
  const frames = splitFrames(journal ?? new Uint8Array(0));
  const replay = new Replay(recovery);
  try {
    // A journal that was started afresh begins after this evaluation.
    if (frames.length > 0) replay.indexOf(frames[0][2]);
    for (const entry of readEntries(frames)) {
      if ('answer' in entry) replay.answer(entry.serial, entry.answer);
      else replay.expectHash(entry.serial, entry.pointHash);
    }
    const unreached = replay.finishFromLog();
    // The log is written first, so after a kill it may have some quick evaluations beyond the journal's.
    if (unreached.some(({ seconds }: Evaluation): boolean => !journal || seconds >= SLOW_SECONDS))
      return undefined;
    if (!journal && !state && !log.exists && hasBegun) return undefined;
  } catch (error) {
    if (error instanceof Divergence) return undefined;
    throw error;
  }
  cutJournal(
    folder,
    frames.reduce((sum: number, frame: Float64Array): number => sum + frame.byteLength, 0),
  );
  return { state: replay.collector.job, early: new Map(replay.collector.settledEarly()) };
}

export function cutJournal(folder: string, bytes: number): void {
  try {
    whenUnlockedSync(() => truncateSync(join(folder, JOURNAL_FILE), bytes));
  } catch {
    // It is missing or read-only. Whoever writes next reports that.
  }
}

function readJournal(path: string): Uint8Array | undefined {
  try {
    return whenUnlockedSync(() => readFileSync(path));
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'ENOENT') return undefined;
    throw new InvalidInputError(`The run cannot be resumed: ${(error as Error).message}`);
  }
}

/** Feeds a job the journal's answers, and the log's where the journal lacks them. */
class Replay {
  collector: AnswerCollector;
  readonly #recovery: Recovery;
  /** Those that the job has yet to take. */
  readonly #limitChanges: LimitChange[];

  constructor(recovery: Recovery) {
    const { state, log } = recovery;
    this.#recovery = recovery;
    // Within one batch, it makes no difference when limits are taken.
    const begun = state ? state.search.firstSerial + state.search.wanted : -1;
    const taken = log.limitChanges.findLastIndex(
      ({ evaluations }: LimitChange): boolean => evaluations <= begun,
    );
    this.#limitChanges = log.limitChanges.slice(taken + 1);
    this.collector = new AnswerCollector(recovery.makeJob(state, log.limitChanges[taken]));
    recovery.onCollector?.(this.collector);
  }

  answer(serial: number, journalled: SettledAnswer): void {
    const index = this.indexOf(serial);
    if (index < this.collector.next) return;
    const logged = this.#logged(serial);
    if (logged) this.#checkPoint(index, logged);
    // Only the log has names and outputs.
    const answer = logged ? answerOf(logged) : journalled;
    if (answer.kind === 'measured') this.collector.record(index, answer);
    else this.collector.deliver(index, answer);
  }

  expectHash(serial: number, hash: number): void {
    const index = this.indexOf(serial);
    if (index >= 0 && hash !== hashPoint(this.collector.job, index)) throw new Divergence();
  }

  /** Takes what the log has beyond the journal. It gives the evaluations that lie behind one that is lost. */
  finishFromLog(): Evaluation[] {
    return this.#recovery.log.inOrder().filter((logged: Evaluation): boolean => {
      const serial = logged.number - 1;
      if (logged.endedRun) return false;
      if (!this.#reach(serial)) return true;
      this.answer(serial, answerOf(logged));
      return false;
    });
  }

  /** The place of this evaluation in the batch; negative where it was in an earlier one. */
  indexOf(serial: number): number {
    if (!this.#reach(serial)) throw new Divergence();
    return serial - this.collector.job.search.firstSerial;
  }

  /** Goes on to the batch that holds this evaluation. False where one before that batch is lost. */
  #reach(serial: number): boolean {
    for (;;) {
      const { job } = this.collector;
      const { search } = job;
      if (serial < search.firstSerial + (search.isAsked ? search.wanted : 0)) return true;
      const next = search.isAsked
        ? this.collector.serialOf(this.collector.next)
        : search.firstSerial + search.wanted;
      if (this.#limitChanges[0]?.evaluations <= next) this.#changeLimits();
      else if (job.done) throw new Divergence();
      else if (!search.isAsked) search.ask();
      else if (search.pending === 0) job.tell();
      else {
        const logged = this.#logged(next);
        if (!logged) return false;
        this.answer(next, answerOf(logged));
      }
    }
  }

  #changeLimits(): void {
    const { collector } = this;
    const job = this.#recovery.makeJob(collector.job, this.#limitChanges.shift());
    this.collector = new AnswerCollector(job, new Map(collector.settledEarly()));
  }

  #logged(serial: number): Evaluation | undefined {
    const logged = this.#recovery.log.evaluations.get(serial + 1);
    return logged?.endedRun ? undefined : logged;
  }

  #checkPoint(index: number, { x }: Evaluation): void {
    if (x !== undefined && encodeJson(x) !== encodeJson(this.#recovery.asData(this.collector.x(index))))
      throw new Divergence();
  }
}

function answerOf({ status, value, inequalities, equalities, outputs }: Evaluation): SettledAnswer {
  if (status === 'rejected') return { kind: 'discarded' };
  if (status !== 'ok' && status !== 'not-finite') return { kind: 'failed' };
  return { kind: 'measured', ...readOutcome({ value, inequalities, equalities, outputs }, UNCONSTRAINED) };
}
