import type { ChildProcessWithoutNullStreams } from 'node:child_process';
import type { Socket } from 'node:net';
import { describeExit, type Exit, OUTPUT_GRACE_MS } from '../../system/exit.js';
import { followTree, type ProgramTree } from '../../system/program-tree.js';
import { type Launch, startProgram, whyNotStarted } from './launch.js';

/** Room for a traceback, whose cause comes last. */
const SHOWN_ERROR_CHARACTERS = 3000;
/** Room for the most constraints, with all their digits. */
const LONGEST_LINE = 50_000_000;
/** A program that keeps to the protocol never has two lines unread. */
const MOST_UNREAD_LINES = 100;

const living = new Set<RunningProgram>();
function killAll(): void {
  for (const running of living) running.kill();
}

/** One process of an external program: its lines, in and out, and its end. */
export class RunningProgram {
  /** Whether it can still be sent a line. */
  isAlive = true;
  /** Set once it has ended and all its output has come, or it has been given up. */
  exit: (Exit & { isSuccess: boolean }) | undefined;
  /** The end of its standard error. */
  errorOutput = '';
  private child: ChildProcessWithoutNullStreams | undefined;
  private tree: ProgramTree | undefined;
  private readonly unread: string[] = [];
  private openLine = '';
  private wake: (() => void) | undefined;

  constructor(launch: Launch) {
    const onNotStarted = (error: Error): void =>
      this.giveUp({ kind: 'unloadable', text: `could not start: ${whyNotStarted(error, launch)}` });
    try {
      this.child = startProgram(launch).on('error', onNotStarted);
    } catch (error) {
      onNotStarted(error as Error);
    }
    if (this.child?.pid !== undefined) this.follow(this.child);
  }

  send(line: string): void {
    this.child?.stdin?.write(`${line}\n`);
  }

  closeInput(): void {
    this.isAlive = false;
    this.child?.stdin?.end();
  }

  /** The next line that has come and is not blank, if there is one. */
  takeLine(): string | undefined {
    return this.unread.shift();
  }

  /** Waits for the next such line. Gives nothing at the program's end, or at `stopWaiting`. */
  async nextLine(): Promise<string | undefined> {
    if (this.unread.length === 0 && !this.exit) {
      await new Promise<void>((resolve) => {
        this.wake = resolve;
      });
    }
    return this.takeLine();
  }

  stopWaiting(): void {
    this.wake?.();
  }

  /** Kills it, and takes `exit` for the way that it ended. */
  giveUp(exit: Exit): void {
    this.exit ??= { ...exit, isSuccess: false };
    this.unread.length = 0;
    this.kill();
    this.wake?.();
  }

  kill(): void {
    this.isAlive = false;
    this.tree?.kill();
  }

  /** An idle program must not keep a finished script from exiting. */
  holdProcess(isHeld: boolean): void {
    const { child } = this;
    if (child?.pid === undefined) return;
    for (const handle of [child, ...(child.stdio as unknown as Socket[])]) handle[isHeld ? 'ref' : 'unref']();
  }

  private follow(child: ChildProcessWithoutNullStreams): void {
    this.tree = followTree(child);
    if (living.add(this).size === 1) process.on('exit', killAll);
    const closeOutput = (): void => {
      child.stdout.destroy();
      child.stderr.destroy();
    };
    child.on('exit', (status) => {
      this.isAlive = false;
      this.tree?.[status === 0 ? 'release' : 'kill']();
      setTimeout(() => setImmediate(closeOutput), OUTPUT_GRACE_MS).unref();
    });
    child.on('close', (status, signal) => {
      living.delete(this);
      if (living.size === 0) process.off('exit', killAll);
      this.onOutput('\n');
      this.exit ??= { ...describeExit(status, signal), isSuccess: status === 0 };
      this.wake?.();
    });
    // It has exited, and `close` says how.
    child.stdin.on('error', () => {});
    child.stderr.setEncoding('utf8').on('data', (text: string) => {
      this.errorOutput = (this.errorOutput + text).slice(-SHOWN_ERROR_CHARACTERS);
    });
    child.stdout.setEncoding('utf8').on('data', (text: string) => this.onOutput(text));
  }

  private onOutput(text: string): void {
    if (this.exit) return;
    const pieces = text.split(/[\r\n]/);
    pieces[0] = this.openLine + pieces[0];
    this.openLine = pieces.pop() as string;
    for (const line of pieces.map((piece) => piece.trim())) {
      if (line !== '' && this.unread.length < MOST_UNREAD_LINES) this.unread.push(line);
    }
    if (this.unread.length > 0) this.wake?.();
    if (this.openLine.length > LONGEST_LINE)
      this.giveUp({ kind: 'exited', text: `printed a line of more than ${LONGEST_LINE} characters` });
  }
}
