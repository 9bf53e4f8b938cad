// A thread of the child that never runs the problem's code. While that code spins or blocks, this
// thread still delivers what was found, and still notices that the parent has died.
import { Socket } from 'node:net';
import { type MessagePort, parentPort, receiveMessageOnPort, workerData } from 'node:worker_threads';
import { isEndType } from '../../protocol/end-types.js';
import { CHANNEL_FD, encodeFrame, readFrames } from '../process/channel.js';
import { killProcessTree } from '../process/process-tree.js';
import { Backlog } from './backlog.js';
import type { RelayMessage } from './client-connection.js';
import { DELIVERED, RELAY_GONE } from './delivery.js';
import { EventBatch } from './event-batch.js';
import { RowRing } from './row-ring.js';

/** Twenty batches a second look continuous, and cost the client little. */
const BATCH_MS = 50;

const mainThread = parentPort as MessagePort;
const delivered: Int32Array = workerData.delivered;
const backlog = new Backlog(workerData.backlog);
const ring = new RowRing(workerData.ring);
const channel = new Socket({ fd: CHANNEL_FD });
const batch = new EventBatch();
let isBatchDue = false;
let nextBatchAt = 0;

function collectRows(ringEnd: number): void {
  const numbers = ring.read(ringEnd);
  if (numbers) batch.addAlike(numbers);
}

function flush(): void {
  for (const event of batch.take()) channel.write(encodeFrame(event));
}

function sendBatch(): void {
  isBatchDue = false;
  nextBatchAt = performance.now() + BATCH_MS;
  const ringEnd = ring.listen();
  // Messages that are still waiting may be older than those rows.
  for (let next = receiveMessageOnPort(mainThread); next; next = receiveMessageOnPort(mainThread)) {
    receive(next.message);
    if (((next.message.ringEnd - ringEnd) | 0) >= 0) break;
  }
  collectRows(ringEnd);
  flush();
}

function releaseMainThread(state: number): void {
  Atomics.store(delivered, 0, state);
  Atomics.notify(delivered, 0);
}

function receive({ ringEnd, event }: RelayMessage): void {
  backlog.remove();
  collectRows(ringEnd);
  if (!event || event.type === 'packed rows' || event.type === 'best') {
    if (event) batch.add(event);
    // After a lull there is no wait, so a slow run loses nothing even when the process crashes.
    if (!isBatchDue) setTimeout(sendBatch, Math.max(0, nextBatchAt - performance.now()));
    isBatchDue = true;
    return;
  }
  flush();
  const isAwaited = isEndType(event.type) || event.type === 'evaluating';
  channel.write(encodeFrame(event), isAwaited ? (): void => releaseMainThread(DELIVERED) : undefined);
}

mainThread.on('message', receive);
readFrames(channel, (command: unknown): void => mainThread.postMessage(command));
for (const parentIsGone of ['end', 'error'])
  channel.on(parentIsGone, (): void => killProcessTree(process.pid));
process.on('exit', (): void => releaseMainThread(RELAY_GONE));
