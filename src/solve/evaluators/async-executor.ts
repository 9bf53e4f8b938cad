import type { Random } from '../../engine/random/random.js';
import type { Context } from '../../problem/context.js';
import { InvalidInputError } from '../../problem/errors.js';
import { runFinalChecks } from '../../problem/final-checks.js';
import { evaluationGenerators } from '../context.js';
import type { Evaluable } from '../evaluable.js';
import type { Job } from '../job.js';
import { isThenable } from '../outcome.js';
import { PendingTask } from './pending-task.js';
import { type Executor, performTask, type Task, type TaskReply } from './task.js';

/** An async objective may answer some points at once, from a cache or a rule. This much shows that it is not async. */
const EVIDENCE = { calls: 20, milliseconds: 2000 };

/** Keeps several calls of an async objective in progress on this thread. */
export class AsyncExecutor implements Executor {
  readonly size: number;
  readonly capacity: number;
  private readonly evaluable: Evaluable;
  private readonly generators: Random;
  private readonly needsPromises: string | undefined;
  private readonly inProgress = new Map<PendingTask, AbortController>();
  /** Reused, so that what an objective keeps until its signal is aborted lives as long as the run. */
  private readonly idle: AbortController[] = [];
  private hasSeenPromise = false;
  private readonly withoutPromise = { calls: 0, milliseconds: 0 };

  /** `needsPromises` names the option that a synchronous objective would make void. */
  constructor({ evaluable, settings }: Job, size: number, needsPromises: string | undefined) {
    this.size = this.capacity = size;
    this.evaluable = this.watched(evaluable);
    this.generators = evaluationGenerators(settings.Seed);
    this.needsPromises = needsPromises;
  }

  async perform(task: Task): Promise<TaskReply> {
    const controller = this.idle.pop() ?? new AbortController();
    const pending = new PendingTask(task, () => controller.abort());
    const { evaluable, generators } = this;
    this.inProgress.set(pending, controller);
    void performTask(task, { evaluable, generators, signal: controller.signal }, pending.add.bind(pending));
    const reply = await pending.reply;
    this.inProgress.delete(pending);
    if (!controller.signal.aborted) this.idle.push(controller);
    if (!this.hasSeenPromise) this.refuseIfSynchronous(reply);
    return reply;
  }

  runFinalChecks(): Promise<void> {
    return runFinalChecks(...this.idle.map(({ signal }) => signal));
  }

  close(): void {
    for (const pending of this.inProgress.keys()) pending.abandon();
    for (const controller of [...this.inProgress.values(), ...this.idle]) controller.abort();
  }

  private watched(evaluable: Evaluable): Evaluable {
    const { definition } = evaluable;
    const name = definition.objective ? 'objective' : 'batchObjective';
    const call = (x: unknown, context: Context): unknown => {
      const returned = definition[name]?.(x as unknown[], context);
      this.hasSeenPromise ||= isThenable(returned);
      if (!this.hasSeenPromise) this.withoutPromise.calls++;
      return returned;
    };
    return { ...evaluable, definition: Object.create(definition, { [name]: { value: call } }) };
  }

  private refuseIfSynchronous({ milliseconds }: TaskReply): void {
    const { withoutPromise: seen, needsPromises } = this;
    seen.milliseconds += milliseconds;
    if (!needsPromises || (seen.calls < EVIDENCE.calls && seen.milliseconds < EVIDENCE.milliseconds)) return;
    throw new InvalidInputError(
      `Options: ${needsPromises} needs the problem's file, for workers to load, since the objective is not async. Give the file in place of the problem: optimize('model.ceopt.ts', options).`,
    );
  }
}
