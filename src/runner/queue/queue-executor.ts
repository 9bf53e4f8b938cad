import { setTimeout as sleep } from 'node:timers/promises';
import type { Queue } from 'bullmq';
import type { Redis } from 'ioredis';
import type { Source } from '../../protocol/index.js';
import type { Executor, Task, TaskReply } from '../../solve/evaluators/task.js';
import { describeChanges } from '../store/changes.js';
import type { QueueAddress } from './address.js';
import { dropAnswers, receiveAnswers } from './answers.js';
import { BULLMQ_OPTIONS, type Connection } from './connection.js';
import { differenceFrom, isSameProblem } from './identity.js';
import {
  announcePresence,
  HEARTBEAT_MS,
  newParticipant,
  type Participant,
  withdrawPresence,
} from './presence.js';
import { QueueHealth } from './queue-health.js';
import { decodeReply, encodeJob } from './wire.js';

/** Jobs that wait beside those in progress, so that no worker is idle while an answer travels. */
const JOBS_PER_SLOT = 3;
/** So that a worker that joins finds work before the run has counted its slots. */
const FEWEST_JOBS = 32;
/** Stop must not wait for a server that is away. */
const LONGEST_TIDYING_MS = 300;
/** Well below the silence after which a connection counts as dead. */
const LISTEN_MS = 5000;
/** Whatever was refused is tried again at each heartbeat. */
const QUIET_MS = 3 * HEARTBEAT_MS;

export interface QueueRun {
  address: QueueAddress;
  file: string;
  /** The problem file's real folder. */
  folder: string;
  source: Source;
  /** Called when the reason for waiting changes, and with nothing once the wait is over. */
  onWaiting(reason: string | undefined): void;
}

interface Sent {
  task: Task;
  resolve(reply: TaskReply): void;
}

/** Sends tasks to a queue's workers. It alone knows what is still owed, so the server may lose anything. */
export class QueueExecutor implements Executor {
  size = 1;
  readonly #run: QueueRun;
  readonly #redis: Redis;
  readonly #listener: Redis;
  readonly #bullmq: Connection['bullmq'];
  #queue: Queue;
  #participant: Participant;
  readonly #health: QueueHealth;
  readonly #owed = new Map<string, Sent>();
  readonly #closing = new AbortController();
  #jobCount = 0;
  #reason: string | undefined;

  constructor({ bullmq, redis }: Connection, run: QueueRun) {
    this.#run = run;
    this.#redis = redis;
    this.#bullmq = bullmq;
    this.#participant = newParticipant(run.source, run.file);
    this.#health = new QueueHealth(redis, {
      address: run.address,
      quietMs: QUIET_MS,
      onChange: (reason: string | undefined): void => {
        if (reason) this.#wait(reason);
      },
    });
    this.#listener = redis.duplicate().on('error', (error: Error): void => this.#health.noteError(error));
    this.#queue = this.#openQueue();
    void this.#repeat((): Promise<void> => this.#heartbeat());
    void this.#repeat((): Promise<void> => this.#receive(this.#listener, LISTEN_MS));
  }

  get capacity(): number {
    return Math.max(FEWEST_JOBS, JOBS_PER_SLOT * this.size);
  }

  perform(task: Task): Promise<TaskReply> {
    const id = `${this.#participant.id}-${this.#jobCount++}`;
    return new Promise((resolve: (reply: TaskReply) => void): void => {
      this.#owed.set(id, { task, resolve });
      // A job that could not be added is missed at the next heartbeat, and sent again.
      this.#send(id, task).catch((error: unknown): void => this.#health.noteError(error));
    });
  }

  async close(): Promise<void> {
    this.#closing.abort();
    this.#listener.disconnect();
    await Promise.race([this.#tidy().catch((): void => {}), sleep(LONGEST_TIDYING_MS, 0, { ref: false })]);
    this.#redis.disconnect();
  }

  #openQueue(): Queue {
    return new this.#bullmq.Queue(this.#participant.queue, {
      ...BULLMQ_OPTIONS,
      connection: this.#redis,
      // Otherwise a connection that is lost at this moment would fail the queue for good.
      skipWaitingForReady: true,
      defaultJobOptions: { removeOnComplete: true, removeOnFail: true },
      // Answers come by a stream of the run's own, so nobody reads the events.
      streams: { events: { maxLen: 10 } },
    }).on('error', (): void => {});
  }

  #send(jobId: string, task: Task): Promise<unknown> {
    return this.#queue.add('evaluate', encodeJob(this.#participant.id, task), { jobId });
  }

  async #repeat(step: () => Promise<void>): Promise<void> {
    while (!this.#closing.signal.aborted) {
      await step().catch((error: unknown): Promise<void> => {
        this.#health.noteError(error);
        return sleep(HEARTBEAT_MS, undefined, { ref: false });
      });
    }
  }

  #receive(redis: Redis, waitMs?: number): Promise<void> {
    return receiveAnswers(redis, this.#participant.id, (text: string): void => this.#accept(text), waitMs);
  }

  #accept(text: string): void {
    const decoded = decodeReply(text, this.#run.folder);
    // A second answer to one job finds nothing owed.
    const sent = decoded && this.#owed.get(decoded.job);
    if (!sent || decoded.reply.answers.length > sent.task.serials.length) return;
    this.#owed.delete(decoded.job);
    sent.resolve(decoded.reply);
  }

  async #heartbeat(): Promise<void> {
    const workers = await announcePresence(this.#redis, 'runs', this.#participant);
    const able = workers.filter(({ changes }: Participant): boolean => !changes);
    await this.#joinWorkers(able);
    this.#countWorkers(able);
    this.#health.noteSuccess();
    this.#wait(this.#health.reason ?? this.#describeLackOf(workers));
    await sleep(HEARTBEAT_MS, undefined, { ref: false });
    if (this.#owed.size > 0 && !this.#closing.signal.aborted) await this.#resendLost();
  }

  /** Moves to the queue of workers that differ only in an output file. The jobs are missed there, and sent again. */
  async #joinWorkers(workers: Participant[]): Promise<void> {
    const [left, oldQueue] = [this.#participant, this.#queue];
    if (workers.some(({ queue }: Participant): boolean => queue === left.queue)) return;
    const match = workers.find((worker: Participant): boolean => !differenceFrom(left, worker));
    if (!match || this.#closing.signal.aborted) return;
    this.#participant = { ...left, queue: match.queue };
    this.#queue = this.#openQueue();
    await Promise.all([
      withdrawPresence(this.#redis, 'runs', left),
      announcePresence(this.#redis, 'runs', this.#participant),
      ...[...this.#owed.keys()].map((id: string): Promise<number> => oldQueue.remove(id)),
    ]);
  }

  async #resendLost(): Promise<void> {
    const owed = [...this.#owed.keys()];
    const held = new Set(await this.#queue.getRanges(['wait', 'active'], 0, -1));
    const [first, ...others] = owed.filter((id: string): boolean => !held.has(id));
    if (!first) return;
    // A job that has just finished is missing too, but its answer was stored before it went.
    await this.#receive(this.#redis);
    // One goes ahead, so that a server which refuses jobs is not asked for each of them.
    await this.#resend(first);
    await Promise.all(others.map((id: string): Promise<void> => this.#resend(id)));
  }

  async #resend(id: string): Promise<void> {
    // A script that was refused halfway may have left the job's data, and BullMQ would take it for a duplicate.
    if (this.#owed.has(id)) await this.#queue.remove(id);
    const sent = this.#owed.get(id);
    if (sent && !this.#closing.signal.aborted) await this.#send(id, sent.task);
  }

  #countWorkers(workers: Participant[]): void {
    let slots = 0;
    for (const worker of workers) if (worker.queue === this.#participant.queue) slots += worker.slots ?? 1;
    this.size = Math.max(1, slots);
  }

  #describeLackOf(workers: Participant[]): string | undefined {
    const own = this.#participant;
    if (workers.some(({ queue, changes }: Participant): boolean => queue === own.queue && !changes))
      return undefined;
    const reasons = workers
      .filter((worker: Participant): boolean => isSameProblem(own, worker))
      .map((worker: Participant): string => {
        const difference = differenceFrom(own, worker);
        if (difference) return `Those there have ${difference}.`;
        return `For those there, ${describeChanges(worker.changes ?? ['a file'])} since they started.`;
      });
    const advice =
      [...new Set(reasons)].sort().join(' ') || `Start some with: ceopt worker ${own.file} --queue …`;
    return `Waiting for workers at ${this.#run.address.label}. ${advice}`;
  }

  #wait(reason: string | undefined): void {
    if (reason === this.#reason || this.#closing.signal.aborted) return;
    this.#reason = reason;
    this.#run.onWaiting(reason);
  }

  async #tidy(): Promise<void> {
    const redis = this.#redis;
    const owed = [...this.#owed.keys()];
    await Promise.all([
      withdrawPresence(redis, 'runs', this.#participant),
      // A job in progress cannot be removed. This tells its worker to give it up.
      owed.length > 0 && announcePresence(redis, 'runs', { ...this.#participant, isOver: true }),
      ...owed.map((id: string): Promise<number> => this.#queue.remove(id)),
      dropAnswers(redis, this.#participant.id),
    ]);
  }
}
