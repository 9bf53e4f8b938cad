import { type ChildProcess, spawn } from 'node:child_process';
import type { Duplex } from 'node:stream';
import { fileURLToPath } from 'node:url';
import { LostEvaluation } from '../../problem/errors.js';
import { PendingTask } from '../../solve/evaluators/pending-task.js';
import type { Task, TaskReply } from '../../solve/evaluators/task.js';
import { describeExit } from '../../system/exit.js';
import type { CompiledProblem } from '../load/compiled-problem.js';
import type { Observations } from '../load/observe.js';
import { CHANNEL_FD, encodeFrame, readFrames } from '../process/channel.js';
import { killProcessTree, USES_PROCESS_GROUPS } from '../process/process-tree.js';
import { type FromWorker, PARENT_WATCH_FD, REPLY_FD, type ToWorker } from './messages.js';
import { unpackAnswer, unpackError } from './portable-error.js';

/** One worker. It leads a process group of its own, so that the programs it has started end with it. */
export class WorkerProcess {
  /** Rejects where the problem does not load. */
  readonly loaded: Promise<Observations>;
  /** Settles once the process has ended. */
  readonly gone: Promise<void>;
  isUsable = true;
  /** Whether something other than itself or this process ended it. */
  wasKilled = false;
  readonly #process: ChildProcess;
  readonly #channel: Duplex | undefined;
  #loading: { resolve(observations: Observations): void; reject(error: Error): void } | undefined;
  #onChecked: ((error?: Error) => void) | undefined;
  #pending: PendingTask | undefined;
  #isEndIntended = false;

  constructor(program: CompiledProblem) {
    this.loaded = new Promise(
      (resolve: (observations: Observations) => void, reject: (error: Error) => void): void => {
        this.#loading = { resolve, reject };
      },
    );
    // Whoever needs the worker hears of a failure.
    this.loaded.catch((): void => {});
    this.#process = spawn(process.execPath, [fileURLToPath(new URL('worker.mjs', import.meta.url))], {
      env: { ...process.env, ELECTRON_RUN_AS_NODE: '1' },
      // All that it prints goes to our standard error.
      stdio: ['ignore', 2, 2, 'overlapped', 'overlapped', 'pipe'],
      detached: USES_PROCESS_GROUPS,
      windowsHide: true,
    });
    this.gone = this.#watchExit();
    // There are no pipes where the system has run out of them; `loaded` then says so.
    this.#channel = this.#process.stdio?.[CHANNEL_FD] as Duplex | undefined;
    if (!this.#channel) return;
    const pipes = this.#process.stdio as unknown as Duplex[];
    for (const pipe of [this.#channel.resume(), pipes[PARENT_WATCH_FD].resume(), pipes[REPLY_FD]])
      pipe.on('error', (): void => {});
    readFrames(pipes[REPLY_FD], (message: unknown): void => this.#receive(message as FromWorker));
    this.#send({ type: 'load', ...program });
  }

  perform(task: Task, isStreamed: boolean): Promise<TaskReply> {
    this.#pending = new PendingTask(task, (): void => this.kill());
    this.#send({ type: 'task', task, isStreamed });
    return this.#pending.reply;
  }

  /** Rejects where a check fails. A worker that has ended has nothing to check. */
  async runFinalChecks(): Promise<void> {
    if (!this.isUsable) return;
    const error = await new Promise((resolve: (error?: Error) => void): void => {
      this.#onChecked = resolve;
      this.#send({ type: 'final checks' });
    });
    if (error?.name === 'MispairedAnswers') throw error;
  }

  kill(): void {
    const { pid, exitCode, signalCode } = this.#process;
    this.isUsable = false;
    this.#isEndIntended = true;
    if (pid !== undefined && exitCode === null && signalCode === null) killProcessTree(pid);
  }

  #send(message: ToWorker): void {
    if (this.#channel?.writable) this.#channel.write(encodeFrame(message));
  }

  #receive(message: FromWorker): void {
    if (message.type === 'loaded') this.#loading?.resolve(message.observations);
    else if (message.type === 'checked') this.#onChecked?.();
    else if (message.type === 'exiting') this.#isEndIntended = true;
    else if (message.type === 'fault') this.#fail(unpackError(message.thrown));
    else {
      const { answers, milliseconds, isLast } = message;
      this.#pending?.add({ answers: answers.map(unpackAnswer), milliseconds }, isLast);
    }
  }

  #fail(error: Error): void {
    this.isUsable = false;
    const message = `A worker could not load the problem: ${error.message}`;
    this.#loading?.reject(Object.assign(new Error(message, { cause: error }), { stack: error.stack }));
    this.#pending?.giveUp(error);
    this.#onChecked?.(error);
  }

  #watchExit(): Promise<void> {
    this.#process.on('error', (error: Error): void => this.#fail(error));
    this.#process.on('exit', (): void => {
      this.isUsable = false;
      if (USES_PROCESS_GROUPS) killProcessTree(this.#process.pid as number);
    });
    return new Promise((resolve: () => void): void => {
      this.#process.on('close', (status: number | null, signal: string | null): void => {
        const { kind, text } = describeExit(status, signal);
        const mayBeKilled = kind === 'killed' || (kind === 'exited' && process.platform === 'win32');
        this.wasKilled = mayBeKilled && !this.#isEndIntended;
        const hint = /SIGABRT|SIGKILL/.test(text) ? ', as happens when memory runs out,' : '';
        this.#fail(new LostEvaluation(`The worker ${text}${hint}`));
        resolve();
      });
    });
  }
}
