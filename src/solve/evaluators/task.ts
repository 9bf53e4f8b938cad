import type { Random } from '../../engine/random/random.js';
import type { Evaluable } from '../evaluable.js';
import { type Answer, measuredAnswer, type WorkList } from './answer.js';
import { Caller } from './caller.js';

/** Some points of a batch, as plain data that can be evaluated anywhere. */
export interface Task {
  seed: number;
  serials: number[];
  /** The points, one after another. */
  points: Float64Array;
  usefulViolation: number;
  /** The seconds that one call may take. */
  timeout: number;
  /** Whether the points go to `batchObjective`, in one call. */
  isOneCall: boolean;
}

export interface TaskReply {
  /** For the task's first points: at least one. The rest are sent out again. */
  answers: Answer[];
  /** Spent in the problem's functions. */
  milliseconds: number;
}

/** Whoever performs tasks: promises on this thread, processes, or the workers of a queue. */
export interface Executor {
  /** How many tasks are worked on at once. */
  readonly size: number;
  /** How many tasks may be out at once. */
  readonly capacity: number;
  /** It rejects only where the run cannot go on. A hang or a crash is an answer. */
  perform(task: Task): Promise<TaskReply>;
  /** Runs the final checks that the problem's code has asked for, where the run is its workers' last. */
  runFinalChecks?(): Promise<void>;
  /** Ends all work. Tasks that are out need never settle. */
  close(): Promise<void> | void;
}

/** A task is sized to take half of this. One that takes longer gives back the rest, for others to share. */
export const LONGEST_TASK_MS = 120;

export interface TaskContext {
  evaluable: Evaluable;
  generators: Random;
  signal: AbortSignal;
}

/** Evaluates a task's points in order, and hands over each call's answers as soon as it returns. */
export async function performTask(
  task: Task,
  { evaluable, generators, signal }: TaskContext,
  onCall: (part: TaskReply, isLast: boolean) => void,
): Promise<void> {
  const answers: Answer[] = [];
  const workList: WorkList = {
    usefulViolation: task.usefulViolation,
    x: (index) => evaluable.decode(task.points, index),
    serialOf: (index) => task.serials[index],
    record: (index, measured) => workList.deliver(index, measuredAnswer(measured)),
    deliver(index, answer): void {
      answers[index] = answer;
    },
  };
  const caller = new Caller(evaluable.definition, workList, generators, signal);
  const startedAt = performance.now();
  for (let isLast = false; !isLast; ) {
    const from = answers.length;
    const calledAt = performance.now();
    const waiting = task.isOneCall
      ? caller.evaluateTogether([...task.serials.keys()])
      : caller.evaluate(from);
    if (waiting) await waiting;
    if (signal.aborted) return;
    const now = performance.now();
    isLast = answers.length === task.serials.length || now - startedAt > LONGEST_TASK_MS;
    onCall({ answers: answers.slice(from), milliseconds: now - calledAt }, isLast);
  }
}

/** The answers for a call that never returned. */
export function unansweredCall(task: Task, thrown: unknown): Answer[] {
  return Array.from({ length: task.isOneCall ? task.serials.length : 1 }, () => ({ kind: 'thrown', thrown }));
}
