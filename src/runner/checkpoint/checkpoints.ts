import { closeSync, fdatasyncSync, fstatSync, openSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { JOURNAL_FILE, STATE_FILE } from '../../protocol/index.js';
import type { AnswerCollector, Journal, SettledAnswer } from '../../solve/evaluators/answer-collector.js';
import type { Evaluator } from '../../solve/evaluators/evaluator.js';
import type { Job } from '../../solve/job.js';
import type { Measurement } from '../../solve/outcome.js';
import { whenUnlockedSync } from '../../system/locked-files.js';
import { warn } from '../../system/printable.js';
import { replaceFileSync } from '../../system/replace-file.js';
import { WORTH_A_SYNC_SECONDS } from '../evaluation-log/writer.js';
import { CHECKPOINT_FILES, finalOf } from '../store/final-checkpoint.js';
import { finalState } from './final-state.js';
import { FrameBuilder, hashNumbers } from './journal-format.js';
import { writeState, writeStateIfSmaller } from './state-file.js';

/** A step that took this long is written at once. Quicker ones are written together, this often. */
const SLOW_STEP_MS = 2;
const WRITE_EVERY_MS = 200;

export interface CheckpointPolicy {
  /** The least time between states, which bounds the time of a replay. */
  stateEveryMs: number;
  /** A journal up to this size is kept whole, since a later release can replay it, but cannot read the state. */
  keptJournalBytes: number;
  /** When a cheap run has finished, a larger checkpoint than this gives way to its final state. */
  finishedBytes: number;
}
export const DEFAULT_CHECKPOINT_POLICY: CheckpointPolicy = {
  stateEveryMs: 10_000,
  keptJournalBytes: 4_000_000,
  finishedBytes: 64_000,
};
/** The time between states is at least this many times what the last one took. */
const PAUSE_PER_COST = 100;

export function hashPoint({ search, evaluable: { dimension } }: Job, index: number): number {
  return hashNumbers(search.points.subarray(index * dimension, (index + 1) * dimension));
}

/** Journals every answer, and now and then writes the job's state. A disk that fails never ends the run. */
export class Checkpoints implements Journal {
  readonly #folder: string;
  readonly #collector: AnswerCollector;
  readonly #policy: CheckpointPolicy;
  readonly #frame = new FrameBuilder();
  /** The journal, unless it has a gap that only a new state can close. */
  #file: number | undefined;
  #hasWarned = false;
  #steppedAt = performance.now();
  #writtenAt = this.#steppedAt;
  #stateDueAt: number;
  /** With the time of a resumed run's earlier parts. */
  readonly #startedAt: number;

  constructor(
    folder: string,
    collector: AnswerCollector,
    policy: CheckpointPolicy = DEFAULT_CHECKPOINT_POLICY,
    secondsSpent = 0,
  ) {
    this.#startedAt = this.#steppedAt - 1000 * secondsSpent;
    this.#folder = folder;
    this.#collector = collector;
    this.#policy = policy;
    this.#stateDueAt = this.#steppedAt + policy.stateEveryMs;
    collector.journal = this;
    this.#guarded((): void => this.#openFile());
  }

  /** The evaluator, with a look at the clock after each of its steps. */
  around(evaluator: Evaluator): Evaluator {
    const keep = (): void => this.#keep();
    return {
      advance(most: number): Promise<void> | undefined {
        const waiting = evaluator.advance(most);
        if (waiting) return waiting.then(keep);
        keep();
        return undefined;
      },
      close: (): Promise<void> | void => {
        this.flush();
        this.#closeFile();
        this.#guarded((): void => this.#saveFinal());
        this.#stateDueAt = Infinity;
        return evaluator.close?.();
      },
    };
  }

  addMeasured(serial: number, measured: Measurement): void {
    this.#frame.addMeasured(serial, measured);
  }

  add(serial: number, answer: SettledAnswer): void {
    this.#frame.add(serial, answer);
  }

  flush(): void {
    // The log first: what only the journal had would never reach it.
    this.#collector.log?.flush();
    if (this.#frame.isEmpty) return;
    const bytes = this.#takeFrame();
    const now = performance.now();
    const isWorthSync = now - this.#writtenAt >= 1000 * WORTH_A_SYNC_SECONDS;
    this.#writtenAt = now;
    const file = this.#file;
    if (file === undefined) return;
    const isWritten = this.#guarded((): void => {
      writeFileSync(file, bytes);
      if (isWorthSync) fdatasyncSync(file);
    });
    if (!isWritten) this.#closeFile();
  }

  #keep(): void {
    const now = performance.now();
    if (now - this.#steppedAt >= SLOW_STEP_MS || now - this.#writtenAt >= WRITE_EVERY_MS) this.flush();
    this.#steppedAt = now;
    // The state of a job that has ended could not be taken further.
    if (now < this.#stateDueAt || this.#collector.job.done) return;
    this.flush();
    this.#guarded((): void => this.#saveState());
    const end = performance.now();
    this.#stateDueAt = end + Math.max(this.#policy.stateEveryMs, PAUSE_PER_COST * (end - now));
  }

  #saveState(): void {
    writeState(this.#folder, this.#collector.job);
    if (this.#file !== undefined && fstatSync(this.#file).size <= this.#policy.keptJournalBytes) return;
    const isWhole = this.#file !== undefined;
    // Windows does not replace a file that is open.
    this.#closeFile();
    try {
      this.#startJournalAfresh(join(this.#folder, JOURNAL_FILE));
    } catch (error) {
      // The old journal then goes on, and is only longer than need be.
      if (!isWhole) throw error;
    }
    this.#openFile();
  }

  #startJournalAfresh(path: string): void {
    const collector = this.#collector;
    this.#frame.startAfter(collector.serialOf(collector.next) - 1);
    for (const [serial, answer] of collector.settledEarly()) this.#frame.add(serial, answer);
    replaceFileSync(path, [this.#takeFrame()]);
  }

  #saveFinal(): void {
    let bytes = 0;
    for (const name of CHECKPOINT_FILES) {
      const path = join(this.#folder, name);
      // One that a kill left behind is of an earlier end.
      whenUnlockedSync(() => rmSync(finalOf(path), { force: true }));
      bytes += statSync(path, { throwIfNoEntry: false })?.size ?? 0;
    }
    if (bytes <= this.#policy.finishedBytes) return;
    const state = finalState(this.#collector, (performance.now() - this.#startedAt) / 1000);
    if (state && writeStateIfSmaller(finalOf(join(this.#folder, STATE_FILE)), state, bytes))
      this.#startJournalAfresh(finalOf(join(this.#folder, JOURNAL_FILE)));
  }

  #openFile(): void {
    this.#file = whenUnlockedSync(() => openSync(join(this.#folder, JOURNAL_FILE), 'a'));
  }

  #takeFrame(): Uint8Array {
    const { job } = this.#collector;
    const { lastSerial } = this.#frame;
    const index = lastSerial - job.search.firstSerial;
    if (index >= 0) this.#frame.addPointHash(lastSerial, hashPoint(job, index));
    return this.#frame.take();
  }

  #closeFile(): void {
    const file = this.#file;
    this.#file = undefined;
    if (file !== undefined) this.#guarded((): void => closeSync(file));
  }

  /** Whether it worked. */
  #guarded(write: () => void): boolean {
    try {
      write();
      return true;
    } catch (error) {
      if (this.#hasWarned) return false;
      this.#hasWarned = true;
      warn(
        `The checkpoint could not be written in ${this.#folder}: ${(error as Error).message}. The run goes on. Until writing works again, a resume would start from the last one.`,
      );
      return false;
    }
  }
}
