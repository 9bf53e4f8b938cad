import { power } from '../../engine/math/power.js';
import type { Evaluator } from './evaluator.js';
import type { Intake } from './intake.js';
import { type Crew, LONGEST_TASK_MS, type Reply, type Task } from './task.js';

/** A round trip would show beside a cheaper point, so those travel together. Others are journalled one by one. */
const WORTH_A_TASK_MS = 8;
const MOST_POINTS_IN_TASK = 500;
/** The weight of the latest point in the running mean of their cost. */
const RECENCY = 0.02;

/** Shares a batch out among a crew. The clock decides who evaluates a point, and never what comes of it. */
export class Dispatcher implements Evaluator {
  /** The milliseconds that an evaluation has taken of late. */
  cost = NaN;
  private readonly intake: Intake;
  private readonly crew: Crew;
  private readonly signal: AbortSignal;
  /** Indices yet to be sent out, the next one last. */
  private unsent: number[] = [];
  private batchSize = 0;
  private tasksOut = 0;
  private fault: { thrown: unknown } | undefined;
  private wake: (() => void) | undefined;

  constructor(intake: Intake, crew: Crew, signal: AbortSignal) {
    this.intake = intake;
    this.crew = crew;
    this.signal = signal;
  }

  /** Whether no point of a batch is out, or waits to be. */
  get isIdle(): boolean {
    return this.tasksOut === 0 && this.unsent.length === 0 && !this.fault;
  }

  async advance(): Promise<void> {
    if (this.isIdle) {
      this.unsent = this.intake.unanswered().reverse();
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

  runFinalChecks(): Promise<void> | undefined {
    return this.fault ? undefined : this.crew.runFinalChecks?.();
  }

  /** An error may have ended the job while the loop was not waiting here. */
  async close(): Promise<void> {
    const { fault } = this;
    await this.crew.close();
    if (fault) throw fault.thrown;
  }

  private sendOut(): void {
    while (this.unsent.length > 0 && this.tasksOut < this.crew.capacity) {
      const indices = this.unsent.splice(-this.taskSize()).reverse();
      this.tasksOut++;
      this.crew
        .perform(this.taskOf(indices))
        .then((reply) => this.receive(indices, reply))
        .catch((thrown: unknown) => {
          if (!this.signal.aborted) this.fault ??= { thrown };
        })
        .then(() => this.wake?.());
    }
  }

  /** Each worker's share of the batch is cut into equal tasks, so that the crew finishes together. */
  private taskSize(): number {
    if (this.intake.job.subject.definition.batchObjective) return this.unsent.length;
    if (!(this.cost < WORTH_A_TASK_MS)) return 1;
    const largest = Math.min(MOST_POINTS_IN_TASK, Math.floor(LONGEST_TASK_MS / 2 / this.cost));
    const share = Math.ceil(this.batchSize / this.crew.size);
    return Math.ceil(share / Math.ceil(share / largest));
  }

  private taskOf(indices: number[]): Task {
    const { subject, search, settings, options } = this.intake.job;
    const n = subject.dimension;
    const points = new Float64Array(indices.length * n);
    for (const [place, index] of indices.entries())
      points.set(search.points.subarray(index * n, index * n + n), place * n);
    return {
      seed: settings.Seed,
      serials: indices.map((index) => this.intake.serialOf(index)),
      points,
      usefulViolation: search.usefulViolation,
      timeout: options.evaluationTimeout ?? Infinity,
      isOneCall: subject.definition.batchObjective !== undefined,
    };
  }

  private receive(indices: number[], { answers, milliseconds }: Reply): void {
    if (this.signal.aborted || this.fault) return;
    this.tasksOut--;
    this.intake.dispatched.evaluations += answers.length;
    this.intake.dispatched.milliseconds += milliseconds;
    const each = milliseconds / answers.length;
    const weight = 1 - power(1 - RECENCY, answers.length);
    this.cost = Number.isNaN(this.cost) ? each : this.cost + weight * (each - this.cost);
    this.unsent.push(...indices.slice(answers.length).reverse());
    try {
      for (const [place, answer] of answers.entries())
        this.intake.deliver(indices[place], { ...answer, seconds: each / 1000 });
    } finally {
      this.intake.journal?.flush();
    }
    this.sendOut();
  }
}
