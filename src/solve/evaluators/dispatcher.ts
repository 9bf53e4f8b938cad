import { power } from '../../engine/math/power.js';
import { finalChecksOf } from '../../problem/final-checks.js';
import type { AnswerCollector } from './answer-collector.js';
import type { Evaluator } from './evaluator.js';
import { type Executor, LONGEST_TASK_MS, type Task, type TaskReply } from './task.js';

/** A round trip would show beside a cheaper point, so those travel together. Others are journalled one by one. */
const WORTH_A_TASK_MS = 8;
/** Bounds a message's size where the points cost next to nothing. */
const MOST_POINTS_IN_TASK = 500;
/** The weight of the latest point in the running mean of their cost. */
const RECENCY = 0.02;

/** Cuts a batch into tasks for an executor. The clock decides who evaluates a point, and never what comes of it. */
export class Dispatcher implements Evaluator {
  /** The milliseconds that an evaluation has taken of late. */
  cost = NaN;
  private readonly collector: AnswerCollector;
  private readonly executor: Executor;
  private readonly signal: AbortSignal;
  /** Indices yet to be sent out, the next one last. */
  private unsent: number[] = [];
  private batchSize = 0;
  private tasksOut = 0;
  private fault: { thrown: unknown } | undefined;
  private wake: (() => void) | undefined;

  constructor(collector: AnswerCollector, executor: Executor, signal: AbortSignal) {
    this.collector = collector;
    this.executor = executor;
    this.signal = signal;
    // The executor's evaluations have signals of their own, whose checks the run cannot see.
    finalChecksOf(signal).add(async () => (this.fault ? undefined : executor.runFinalChecks?.()));
  }

  /** Whether no point of a batch is out, or waits to be. */
  get isIdle(): boolean {
    return this.tasksOut === 0 && this.unsent.length === 0 && !this.fault;
  }

  async advance(): Promise<void> {
    if (this.isIdle) {
      this.unsent = this.collector.unanswered().reverse();
      this.batchSize = this.unsent.length;
    }
    if (!this.fault) {
      this.sendOut();
      await new Promise<void>((resolve) => {
        this.wake = resolve;
      });
    }
    if (this.fault) throw this.fault.thrown;
  }

  /** An error may have ended the job while the loop was not waiting here. */
  async close(): Promise<void> {
    const { fault } = this;
    await this.executor.close();
    if (fault) throw fault.thrown;
  }

  private sendOut(): void {
    while (this.unsent.length > 0 && this.tasksOut < this.executor.capacity) {
      const indices = this.unsent.splice(-this.taskSize()).reverse();
      this.tasksOut++;
      this.executor
        .perform(this.taskOf(indices))
        .then((reply) => this.receive(indices, reply))
        .catch((thrown: unknown) => {
          if (!this.signal.aborted) this.fault ??= { thrown };
        })
        .then(() => this.wake?.());
    }
  }

  /** Each worker's share of the batch is cut into equal tasks, so that all finish together. */
  private taskSize(): number {
    if (this.collector.job.evaluable.definition.batchObjective) return this.unsent.length;
    if (!(this.cost < WORTH_A_TASK_MS)) return 1;
    const largest = Math.min(MOST_POINTS_IN_TASK, Math.floor(LONGEST_TASK_MS / 2 / this.cost));
    const share = Math.ceil(this.batchSize / this.executor.size);
    return Math.ceil(share / Math.ceil(share / largest));
  }

  private taskOf(indices: number[]): Task {
    const { evaluable, search, settings, options } = this.collector.job;
    const n = evaluable.dimension;
    const points = new Float64Array(indices.length * n);
    for (const [place, index] of indices.entries())
      points.set(search.points.subarray(index * n, index * n + n), place * n);
    return {
      seed: settings.Seed,
      serials: indices.map((index) => this.collector.serialOf(index)),
      points,
      usefulViolation: search.usefulViolation,
      timeout: options.evaluationTimeout ?? Infinity,
      isOneCall: evaluable.definition.batchObjective !== undefined,
    };
  }

  private receive(indices: number[], { answers, milliseconds }: TaskReply): void {
    if (this.signal.aborted || this.fault) return;
    this.tasksOut--;
    this.collector.dispatched.evaluations += answers.length;
    this.collector.dispatched.milliseconds += milliseconds;
    const each = milliseconds / answers.length;
    const weight = 1 - power(1 - RECENCY, answers.length);
    this.cost = Number.isNaN(this.cost) ? each : this.cost + weight * (each - this.cost);
    this.unsent.push(...indices.slice(answers.length).reverse());
    try {
      for (const [place, answer] of answers.entries())
        this.collector.deliver(indices[place], { ...answer, seconds: each / 1000 });
    } finally {
      this.collector.journal?.flush();
    }
    this.sendOut();
  }
}
