import { closeSync, fdatasyncSync, fstatSync, openSync, readSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Evaluation as Made } from '../../problem/evaluation.js';
import { show } from '../../problem/show.js';
import { EVALUATIONS_FILE, type Evaluation, type Given, type LogEntry } from '../../protocol/index.js';
import type { Answer } from '../../solve/evaluators/answer.js';
import type { AnswerCollector, Log } from '../../solve/evaluators/answer-collector.js';
import type { Job } from '../../solve/job.js';
import type { GivenRow } from '../../solve/known/given.js';
import type { Measurement } from '../../solve/outcome.js';
import { Run } from '../../solve/run.js';
import { whenUnlockedSync } from '../../system/locked-files.js';
import { warn } from '../../system/printable.js';
import { withStandIns } from '../child/choice-stand-ins.js';
import { encodeLogLine, NEWLINE } from './lines.js';
import { type Goal, Selection } from './selection.js';

/** After this much work, waiting for the disk costs nothing to speak of, and guards against a power cut. */
export const WORTH_A_SYNC_SECONDS = 2;
/** What waits while the disk is full. */
const MOST_UNWRITTEN = 100_000_000;
/** Every failed evaluation may carry one, and an error can hold a program's whole output. */
const LONGEST_MESSAGE = 1000;

/** Appends to a run's evaluation log. A disk that fails never ends the run: the lines wait for the next write. */
export class LogWriter implements Log {
  readonly #path: string;
  readonly #variables: unknown;
  #collector: AnswerCollector | undefined;
  #selection = new Selection(Infinity, undefined, 0, 0);
  #file: number | undefined;
  #unwritten = '';
  #unsyncedSeconds = 0;
  /** An improvement that there is no room for. It keeps its point if it is the last before a write. */
  #held: Evaluation | undefined;
  #hasWarned = false;

  constructor(folder: string, problem: unknown) {
    this.#path = join(folder, EVALUATIONS_FILE);
    this.#variables = (problem as { variables?: unknown }).variables;
  }

  get keepsAll(): boolean {
    return this.#selection.keepsAll;
  }

  /** A point as the log holds it. */
  asData(x: unknown): unknown {
    return withStandIns(x, this.#variables);
  }

  /** Logs the evaluations of this collector from now on. */
  listenTo(collector: AnswerCollector): void {
    const { job } = collector;
    const bytes = (statSync(this.#path, { throwIfNoEntry: false })?.size ?? 0) + this.#unwritten.length;
    this.#selection = new Selection(
      job.settings.MaxFcount,
      goalOf(job),
      collector.serialOf(collector.next),
      bytes,
    );
    this.#collector = collector;
    collector.log = this;
  }

  wants(serial: number, measured: Measurement | undefined, seconds: number): boolean {
    return this.#selection.wants(serial + 1, measured, seconds);
  }

  add(made: Made, answer: Answer, endsRun: boolean): void {
    const { number } = made;
    const seconds = Math.round(made.seconds * 1e6) / 1e6;
    const message = answer.kind === 'thrown' ? messageOf(answer.thrown) : undefined;
    const evaluation: Evaluation = made;
    evaluation.x = this.asData(made.x);
    evaluation.seconds = seconds;
    if (message !== undefined) evaluation.message = message;
    if (endsRun) evaluation.endedRun = true;
    let length = 0;
    if (endsRun || this.#selection.keepsPoint(number, seconds)) length = this.#append(evaluation);
    else {
      if (this.#held) this.#append({ ...this.#held, x: undefined });
      this.#held = evaluation;
    }
    const isInTurn =
      answer.kind === 'measured' && this.#collector?.serialOf(this.#collector.next) === number - 1;
    this.#selection.note(number, isInTurn ? answer : undefined, seconds, length);
    this.#unsyncedSeconds += seconds;
  }

  addEntry(entry: LogEntry): void {
    this.#append(entry.type === 'given' ? { ...entry, x: this.asData(entry.x) } : entry);
  }

  addGiven(rows: GivenRow[]): void {
    for (const row of rows) this.addEntry({ type: 'given', ...(row as Given) });
  }

  flush(): void {
    if (this.#held) this.#append(this.#held);
    this.#held = undefined;
    if (this.#unwritten === '') return;
    try {
      this.#file ??= this.#open();
      writeFileSync(this.#file, this.#unwritten);
      this.#unwritten = '';
      if (this.#unsyncedSeconds < WORTH_A_SYNC_SECONDS) return;
      this.#unsyncedSeconds = 0;
      fdatasyncSync(this.#file);
    } catch (error) {
      this.#closeFile();
      if (!this.#hasWarned)
        warn(
          `The evaluations could not be written to ${this.#path}: ${(error as Error).message}. The run goes on, and writes them once it can.`,
        );
      this.#hasWarned = true;
    }
  }

  close(): void {
    this.flush();
    this.#closeFile();
  }

  #append(line: Evaluation | LogEntry): number {
    const text = encodeLogLine(line);
    if (this.#unwritten.length < MOST_UNWRITTEN || !this.#hasWarned) this.#unwritten += text;
    return text.length;
  }

  /** A kill or a full disk may have left half a line, which must not run into the next. */
  #open(): number {
    const file = whenUnlockedSync(() => openSync(this.#path, 'a+'));
    const { size } = fstatSync(file);
    const last = new Uint8Array([NEWLINE]);
    if (size > 0) readSync(file, last, 0, 1, size - 1);
    if (last[0] !== NEWLINE && !this.#unwritten.startsWith('\n')) this.#unwritten = `\n${this.#unwritten}`;
    return file;
  }

  #closeFile(): void {
    const file = this.#file;
    this.#file = undefined;
    try {
      if (file !== undefined) closeSync(file);
    } catch {
      // Nothing is left to write to it.
    }
  }
}

function goalOf(job: Job): Goal | undefined {
  if (!(job instanceof Run)) return undefined;
  const { settings, progress, method } = job.search;
  const { best } = progress;
  // Under noise the best point's value is a mean, which single evaluations would beat half the time.
  const isComparable = best.exists && !method.namesBest;
  return {
    sign: settings.sign,
    tolerance: settings.constraintTolerance,
    best: isComparable ? best : undefined,
  };
}

function messageOf(thrown: unknown): string {
  return (thrown instanceof Error ? String(thrown.message) : show(thrown)).slice(0, LONGEST_MESSAGE);
}
