import type { Task } from '../../solve/evaluators/task.js';
import type { CompiledProblem } from '../load/compiled-problem.js';
import type { Observations } from '../load/observe.js';
import type { PortableAnswer, PortableError } from './portable-error.js';

/** Nothing is sent on this pipe. It closes when the worker's parent dies. */
export const PARENT_WATCH_FD = 4;
/**
 * A worker's messages must leave before the next evaluation can hang, so it writes them with a blocking call. On
 * Windows that never returns on an overlapped pipe, such as the one that it reads, so they have a plain one.
 */
export const REPLY_FD = 5;

export type ToWorker =
  | ({ type: 'load' } & CompiledProblem)
  /** The answers of a streamed task are sent one by one, and otherwise together. */
  | { type: 'task'; task: Task; isStreamed: boolean }
  /** The answer is `checked`, or a fault. */
  | { type: 'final checks' };

export type FromWorker =
  | { type: 'loaded'; observations: Observations }
  | { type: 'checked' }
  | { type: 'part'; answers: PortableAnswer[]; milliseconds: number; isLast: boolean }
  /** An error outside a call of the problem's functions. The worker then exits. */
  | { type: 'fault'; thrown: PortableError }
  /** It ends by its own choice. On Windows, a kill leaves the same exit status. */
  | { type: 'exiting' };
