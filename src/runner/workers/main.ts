// A worker process: loads a compiled problem, then evaluates the tasks that it is sent, one at a time.
import { writeFileSync } from 'node:fs';
import { Socket } from 'node:net';
import { Worker } from 'node:worker_threads';
import type { Random } from '../../engine/random/random.js';
import { runFinalChecks } from '../../problem/final-checks.js';
import { evaluationGenerators } from '../../solve/context.js';
import { type Evaluable, evaluableOf } from '../../solve/evaluable.js';
import { performTask, type Task, type TaskReply } from '../../solve/evaluators/task.js';
import type { CompiledProblem } from '../load/compiled-problem.js';
import { loadAndObserve } from '../load/observe.js';
import { provideLibrary } from '../load/own-library.js';
import { CHANNEL_FD, encodeFrame, readFrames } from '../process/channel.js';
import { NEVER_SETTLES, prepareHostProcess } from '../process/host-process.js';
import { killProcessTree } from '../process/process-tree.js';
import { type FromWorker, REPLY_FD, type ToWorker } from './messages.js';
import { packAnswer, packError } from './portable-error.js';

new Worker(new URL('parent-watch.mjs', import.meta.url)).unref();
prepareHostProcess();
provideLibrary();
const exit = process.exit.bind(process);
const channel = new Socket({ fd: CHANNEL_FD });
// Never aborted: a worker whose answer is no longer wanted is killed.
const { signal } = new AbortController();
let evaluable: Evaluable;
let seeded: { seed: number; generators: Random } | undefined;

function send(message: FromWorker): void {
  try {
    writeFileSync(REPLY_FD, encodeFrame(message));
  } catch {
    // The parent has died, and the thread that watches it has yet to notice.
    killProcessTree(process.pid);
  }
}

function fail(thrown: unknown): void {
  send({ type: 'fault', thrown: packError(thrown) });
  exit(1);
}

async function load(program: CompiledProblem): Promise<void> {
  const { exported, observations } = await loadAndObserve(program);
  evaluable = evaluableOf(exported);
  send({ type: 'loaded', observations });
}

function perform(task: Task, isStreamed: boolean): Promise<void> {
  if (seeded?.seed !== task.seed) seeded = { seed: task.seed, generators: evaluationGenerators(task.seed) };
  const { generators } = seeded;
  let held: TaskReply = { answers: [], milliseconds: 0 };
  return performTask(task, { evaluable, generators, signal }, (part: TaskReply, isLast: boolean): void => {
    for (const answer of part.answers) held.answers.push(answer);
    held.milliseconds += part.milliseconds;
    if (!isLast && !isStreamed) return;
    send({ type: 'part', answers: held.answers.map(packAnswer), milliseconds: held.milliseconds, isLast });
    held = { answers: [], milliseconds: 0 };
  });
}

function obey(message: ToWorker): Promise<void> {
  if (message.type === 'load') return load(message);
  if (message.type === 'task') return perform(message.task, message.isStreamed);
  return runFinalChecks(signal).then((): void => send({ type: 'checked' }));
}

process.on('uncaughtException', fail);
process.on('exit', (): void => send({ type: 'exiting' }));
process.on('beforeExit', (): void => fail(new Error(NEVER_SETTLES)));
readFrames(channel, (message: unknown): void => {
  // Lets the event loop run dry, which is how a promise that never settles is noticed.
  channel.unref();
  obey(message as ToWorker).then((): unknown => channel.ref(), fail);
});
