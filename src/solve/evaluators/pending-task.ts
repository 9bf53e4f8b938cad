import { EvaluationTimeout } from '../../problem/errors.js';
import { setAwakeTimeout } from '../../system/awake-timer.js';
import { type Task, type TaskReply, unansweredCall } from './task.js';

/** Gathers a task's answers call by call, and gives each call its time. */
export class PendingTask {
  /** Settles at the last answer, or when a call is given up. */
  readonly reply: Promise<TaskReply>;
  private readonly task: Task;
  private readonly onTimeout: () => void;
  private readonly gathered: TaskReply = { answers: [], milliseconds: 0 };
  private resolve: ((reply: TaskReply) => void) | undefined;
  private cancelTimer: (() => void) | undefined;
  private calledAt = 0;

  /** `onTimeout` is to end the call. */
  constructor(task: Task, onTimeout: () => void) {
    this.task = task;
    this.onTimeout = onTimeout;
    this.reply = new Promise((resolve) => {
      this.resolve = resolve;
    });
    this.startClock();
  }

  add({ answers, milliseconds }: TaskReply, isLast: boolean): void {
    if (!this.resolve) return;
    for (const answer of answers) this.gathered.answers.push(answer);
    this.gathered.milliseconds += milliseconds;
    if (!isLast) {
      this.startClock();
      return;
    }
    this.resolve(this.gathered);
    this.abandon();
  }

  /** Ends the task, with `thrown` as the answer of the call in progress. */
  giveUp(thrown: unknown): void {
    const milliseconds = performance.now() - this.calledAt;
    this.add({ answers: unansweredCall(this.task, thrown), milliseconds }, true);
  }

  /** No reply is wanted any more. */
  abandon(): void {
    this.cancelTimer?.();
    this.resolve = undefined;
  }

  private startClock(): void {
    const { timeout } = this.task;
    this.calledAt = performance.now();
    this.cancelTimer?.();
    this.cancelTimer = setAwakeTimeout(() => {
      this.giveUp(new EvaluationTimeout(`The evaluation took longer than evaluationTimeout (${timeout} s)`));
      this.onTimeout();
    }, 1000 * timeout);
  }
}
