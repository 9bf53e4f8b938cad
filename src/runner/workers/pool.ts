import type { Executor, Task, TaskReply } from '../../solve/evaluators/task.js';
import type { CompiledProblem } from '../load/compiled-problem.js';
import type { Observations } from '../load/observe.js';
import { WorkerProcess } from './worker-process.js';

/** A worker may be lost as it starts by chance, but hardly this often in a row. */
const MOST_STARTS = 3;

/** Worker processes on this machine. Each is started when there is a task for it, and replaced when it is lost. */
export class Pool implements Executor {
  readonly size: number;
  readonly capacity: number;
  readonly #program: CompiledProblem;
  readonly #workers = new Set<WorkerProcess>();
  readonly #idle: WorkerProcess[] = [];
  #isClosed = false;

  constructor(program: CompiledProblem, size: number) {
    this.#program = program;
    this.size = this.capacity = size;
  }

  /** Starts workers ahead of their tasks, and gives what each saw as it loaded. Rejects where the problem does not load in them. */
  async prepare(count: number): Promise<Observations[]> {
    while (this.#workers.size < Math.min(count, this.size)) this.#idle.push(this.#start());
    return Promise.all(this.#idle.map((worker: WorkerProcess): Promise<Observations> => worker.loaded));
  }

  /** `signal` kills the worker, and the task then rejects. */
  async perform(task: Task, signal?: AbortSignal): Promise<TaskReply> {
    // Being woken for each cheap answer would slow the workers. But only a stream shows which call hung or crashed.
    if (task.timeout === Infinity && task.serials.length > 1 && !task.isOneCall) {
      const { reply, worker } = await this.#attempt(task, false, signal);
      if (worker.isUsable) return reply;
    }
    const { reply, worker } = await this.#attempt(task, true, signal);
    if (!worker.wasKilled) return reply;
    // A kill from outside says nothing about the point, unless it happens again.
    const answers = task.isOneCall ? [] : reply.answers.slice(0, -1);
    return answers.length > 0 ? { ...reply, answers } : (await this.#attempt(task, true, signal)).reply;
  }

  async runFinalChecks(): Promise<void> {
    await Promise.all(this.#idle.map((worker: WorkerProcess): Promise<void> => worker.runFinalChecks()));
  }

  async close(): Promise<void> {
    this.#isClosed = true;
    const workers = [...this.#workers];
    for (const worker of workers) worker.kill();
    await Promise.all(workers.map((worker: WorkerProcess): Promise<void> => worker.gone));
  }

  async #attempt(
    task: Task,
    isStreamed: boolean,
    signal?: AbortSignal,
  ): Promise<{ reply: TaskReply; worker: WorkerProcess }> {
    const worker = await this.#take();
    const kill = (): void => worker.kill();
    if (signal?.aborted) kill();
    signal?.addEventListener('abort', kill);
    const reply = await worker.perform(task, isStreamed);
    signal?.removeEventListener('abort', kill);
    if (worker.isUsable) this.#idle.push(worker);
    signal?.throwIfAborted();
    this.#throwIfClosed();
    return { reply, worker };
  }

  async #take(): Promise<WorkerProcess> {
    for (let starts = 0; starts < MOST_STARTS; ) {
      this.#throwIfClosed();
      if (this.#idle.length === 0) starts++;
      const worker = this.#idle.pop() ?? this.#start();
      await worker.loaded.catch((error: Error): void => {
        if (!worker.wasKilled) throw error;
      });
      if (worker.isUsable) return worker;
    }
    throw new Error(
      `${MOST_STARTS} workers in a row ended before they could evaluate a point. Memory may be short.`,
    );
  }

  #start(): WorkerProcess {
    const worker = new WorkerProcess(this.#program);
    this.#workers.add(worker);
    void worker.gone.then((): unknown => this.#workers.delete(worker));
    return worker;
  }

  #throwIfClosed(): void {
    if (this.#isClosed) throw new Error('The workers have been closed.');
  }
}
