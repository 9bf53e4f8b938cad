import { LostEvaluation, MispairedAnswers } from '../../problem/errors.js';
import { finalChecksOf } from '../../problem/final-checks.js';
import type { Outcome } from '../../problem/problem.js';
import { setAwakeTimeout } from '../../system/awake-timer.js';
import { printable } from '../../system/printable.js';
import { announce } from './announcements.js';
import type { AnswerTimes } from './answer-times.js';
import type { Launch } from './launch.js';
import { readAnswer, writeRequest } from './messages.js';
import { RunningProgram } from './running.js';

/** Enough to recognize a line in an error. */
const SHOWN_LINE_CHARACTERS = 200;
/** Bounds the memory that a long run's earlier lines take. */
const MOST_REMEMBERED_CHARACTERS = 1_000_000;
/** A program that is working on a point is taken to answer within this many times its longest of late. */
const PATIENCE_PER_POINT = 2;
/** A program this quick is soon caught with two answers unread, and a wait would slow it many times over. */
const QUICK_POINT_MS = 5;
/** A wait up to this long is not worth a new process, with whatever the old one has set up. */
const SHORT_WAIT_MS = 300;

/** The program failed as an objective that throws does. The lines after the first are its standard error. */
class ProgramError extends Error {
  override readonly name = 'ProgramError';
}

/**
 * Asks one process of a program for one point after another, and sees to it that each answer is that point's own. An
 * echoed id proves it. Without one, a single answer too many would give every later point the value of the one before.
 */
export class Conversation {
  private readonly title: string;
  private readonly launch: Launch;
  private readonly running: RunningProgram;
  private readonly times: AnswerTimes;
  private signal: AbortSignal | undefined;
  private isAsking = false;
  private lastId = 0;
  private lastLine: string | undefined;
  private echoesId = false;
  private readonly earlierLines = new Set<string>();

  constructor(launch: Launch, times: AnswerTimes) {
    this.title = `The program "${[launch.command, ...launch.args].join(' ')}"`;
    this.launch = launch;
    this.running = new RunningProgram(launch);
    this.times = times;
  }

  /** Whether it can be asked. One that has ended while idle is checked for an answer too many, and dropped. */
  isOpen(): boolean {
    if (this.running.isAlive) return true;
    this.follow(undefined);
    const line = this.running.takeLine();
    if (line !== undefined && this.mayBeLateAnswer(line)) throw this.mispaired(line);
    return false;
  }

  /** With `isLast`, the program is to exit after its answer. `signal` kills it, also after it has answered. */
  async ask(x: unknown, seed: number, isLast: boolean, signal: AbortSignal | undefined): Promise<Outcome> {
    const { running } = this;
    this.isAsking = true;
    running.holdProcess(true);
    this.follow(signal);
    if (signal?.aborted) this.onAbort();
    try {
      this.refuseUnreadLines();
      running.send(writeRequest({ x, seed, id: ++this.lastId }));
      if (isLast) running.closeInput();
      return await (isLast ? this.receiveOnlyAnswer() : this.receiveAnswerInTurn());
    } catch (error) {
      running.kill();
      throw error;
    } finally {
      this.isAsking = false;
      running.holdProcess(false);
      if (!running.isAlive) this.follow(undefined);
    }
  }

  private refuseUnreadLines(): void {
    for (let line = this.running.takeLine(); line !== undefined; line = this.running.takeLine()) {
      if (this.isHarmlessRepeat(line)) continue;
      throw this.mayBeLateAnswer(line) ? this.mispaired(line) : this.refusal(line, 'after its answer');
    }
  }

  /** At the end of its input a program may print its last answer again, or a failure. Neither counts. */
  private mayBeLateAnswer(line: string): boolean {
    const outcome = readAnswer(line)?.outcome as { value: unknown } | undefined;
    if (!outcome || this.echoesId) return false;
    return this.running.isAlive || (line !== this.lastLine && !Number.isNaN(outcome.value));
  }

  private isHarmlessRepeat(line: string): boolean {
    return this.echoesId && line === this.lastLine;
  }

  private async receiveAnswer(hintAtExit: string): Promise<Outcome> {
    let line = await this.running.nextLine();
    while (line !== undefined && this.isHarmlessRepeat(line)) line = await this.running.nextLine();
    if (line === undefined) throw this.ending(`exited without an answer${hintAtExit}`);
    const answer = readAnswer(line);
    if (!answer) throw this.refusal(line, 'in place of an answer such as {"value": 1.5}');
    this.echoesId = answer.id !== undefined;
    if (this.echoesId && Number(answer.id) !== this.lastId)
      throw this.error(ProgramError, `printed ${quoted(line)} when asked for id ${this.lastId}`);
    this.lastLine = line;
    return answer.outcome;
  }

  private async receiveOnlyAnswer(): Promise<Outcome> {
    const outcome = await this.receiveAnswer('');
    for (let line = await this.running.nextLine(); line !== undefined; line = await this.running.nextLine()) {
      if (!this.isHarmlessRepeat(line)) throw this.refusal(line, 'after its answer');
    }
    if (!this.running.exit?.isSuccess) throw this.ending('');
    return outcome;
  }

  private async receiveAnswerInTurn(): Promise<Outcome> {
    const askedAt = performance.now();
    const outcome = await this.receiveAnswer(' (if it serves one point only, give keepAlive: false)');
    const milliseconds = performance.now() - askedAt;
    if (this.echoesId) return outcome;
    const line = this.lastLine as string;
    if (this.earlierLines.has(line)) await this.ruleOutRepeat();
    if (this.earlierLines.size * line.length > MOST_REMEMBERED_CHARACTERS) this.earlierLines.clear();
    this.earlierLines.add(line);
    this.times.add(milliseconds, this.lastId === 1);
    return outcome;
  }

  /** Two points may well have one value. But if the last line was a repeat, the true answer is still to come. */
  private async ruleOutRepeat(): Promise<void> {
    const { point, start } = this.times;
    if (point < QUICK_POINT_MS) return;
    const patience = PATIENCE_PER_POINT * point;
    // A program with nothing to do exits at once when its input ends.
    const isRestartQuicker = patience > Math.max(SHORT_WAIT_MS, start);
    if (isRestartQuicker) this.running.closeInput();
    const other = await this.otherAnswerWithin(patience);
    if (other !== undefined) throw this.mispaired(other);
    if (isRestartQuicker) this.running.kill();
  }

  /** Catches an answer too many that was no repeat: the program then still owes its last. */
  private readonly finalCheck = async (): Promise<void> => {
    const { running } = this;
    if (this.echoesId || this.isAsking) return;
    running.holdProcess(true);
    announce('closing', this.launch);
    running.closeInput();
    const other = await this.otherAnswerWithin(PATIENCE_PER_POINT * this.times.point + SHORT_WAIT_MS);
    running.kill();
    announce('closed', this.launch);
    if (other !== undefined) throw this.mispaired(other);
  };

  private async otherAnswerWithin(milliseconds: number): Promise<string | undefined> {
    const { running } = this;
    let isOver = false;
    const cancel = setAwakeTimeout(() => {
      isOver = true;
      running.stopWaiting();
    }, milliseconds);
    let line = await running.nextLine();
    while (line !== undefined && !this.mayBeLateAnswer(line))
      line = isOver ? undefined : await running.nextLine();
    cancel();
    return line;
  }

  private ending(atSuccess: string): Error {
    const { kind, text, isSuccess } = this.running.exit as NonNullable<RunningProgram['exit']>;
    const isLost = kind === 'crashed' || kind === 'killed';
    return this.error(isLost ? LostEvaluation : ProgramError, isSuccess ? atSuccess : text);
  }

  private refusal(line: string, where: string): Error {
    return this.error(
      ProgramError,
      `printed ${quoted(line)} ${where} (other output belongs on standard error)`,
    );
  }

  private mispaired(line: string): Error {
    return this.error(
      MispairedAnswers,
      `printed ${quoted(line)} after its answer ${quoted(this.lastLine ?? '')}, so values may belong to other points.\nMake it print one answer for each request, with the request's "id" in it, and start a new run.`,
    );
  }

  private error(Kind: new (message: string) => Error, what: string): Error {
    const output = this.running.errorOutput.trimEnd();
    return new Kind(printable(`${this.title} ${what}${output && `\nIts standard error:\n${output}`}`));
  }

  private readonly onAbort = (): void => this.running.giveUp({ kind: 'killed', text: 'was stopped' });

  private follow(signal: AbortSignal | undefined): void {
    if (signal === this.signal) return;
    if (this.signal) {
      this.signal.removeEventListener('abort', this.onAbort);
      finalChecksOf(this.signal).delete(this.finalCheck);
    }
    this.signal = signal;
    if (!signal) return;
    signal.addEventListener('abort', this.onAbort);
    finalChecksOf(signal).add(this.finalCheck);
  }
}

function quoted(line: string): string {
  return `'${line.length > SHOWN_LINE_CHARACTERS ? `${line.slice(0, SHOWN_LINE_CHARACTERS)}…` : line}'`;
}
