// A thread of the child that never runs the problem's code. While that code spins or blocks, this
// thread still delivers what was found, and still notices that the parent has died.
import { Socket } from 'node:net';
import { type MessagePort, parentPort, workerData } from 'node:worker_threads';
import type { RunEvent } from '../../protocol/index.js';
import { CHANNEL_FD, encodeFrame, readFrames } from '../channel.js';
import { killProcessTree } from '../process-tree.js';
import { Backlog } from './backlog.js';
import { Batch } from './batch.js';

const BATCH_MS = 50;

const mainThread = parentPort as MessagePort;
const delivered: Int32Array = workerData.delivered;
const backlog = new Backlog(workerData.backlog);
const channel = new Socket({ fd: CHANNEL_FD });
const batch = new Batch();
let timer: NodeJS.Timeout | undefined;
let nextBatchAt = 0;

function flush(): void {
  clearTimeout(timer);
  timer = undefined;
  for (const event of batch.take()) channel.write(encodeFrame(event));
}

function sendBatch(): void {
  nextBatchAt = performance.now() + BATCH_MS;
  flush();
}

function releaseMainThread(): void {
  Atomics.store(delivered, 0, 1);
  Atomics.notify(delivered, 0);
}

mainThread.on('message', (event: RunEvent): void => {
  backlog.remove();
  if (event.type === 'rows' || event.type === 'best') {
    batch.add(event);
    // After a lull there is no wait, so a slow run loses nothing even when the process crashes.
    timer ??= setTimeout(sendBatch, Math.max(0, nextBatchAt - performance.now()));
    return;
  }
  flush();
  const isLast = ['result', 'estimate', 'failure', 'cancelled'].includes(event.type);
  channel.write(encodeFrame(event), isLast ? releaseMainThread : undefined);
});

readFrames(channel, (command: unknown): void => mainThread.postMessage(command));
for (const parentIsGone of ['end', 'error'])
  channel.on(parentIsGone, (): void => killProcessTree(process.pid));
process.on('exit', releaseMainThread);
