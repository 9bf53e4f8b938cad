import { setTimeout as sleep } from 'node:timers/promises';
import { isDeepStrictEqual } from 'node:util';
import type { Job, Worker } from 'bullmq';
import type { Redis } from 'ioredis';
import type { Source } from '../../protocol/index.js';
import type { Task, TaskReply } from '../../solve/evaluators/task.js';
import type { CompiledProblem } from '../load/compiled-problem.js';
import { describeChanges } from '../store/changes.js';
import type { Pool } from '../workers/pool.js';
import type { QueueAddress } from './address.js';
import { sendAnswer } from './answers.js';
import { BULLMQ_OPTIONS, type Connection, unusableQueue } from './connection.js';
import { differenceFrom, isSameProblem } from './identity.js';
import {
  announcePresence,
  HEARTBEAT_MS,
  newParticipant,
  type Participant,
  withdrawPresence,
} from './presence.js';
import { QueueHealth } from './queue-health.js';
import { describeError } from './server-errors.js';
import { decodeJob, encodeReply } from './wire.js';
import { WorkerFiles } from './worker-files.js';

/** The problem's code runs in other processes, so this one always renews its locks in time, and they can be short. */
const LOCK_MS = 4000;
/** A run that is silent for this many heartbeats was killed. After a restart of the server it is silent for a few. */
const HEARTBEATS_UNTIL_ORPHANED = 30;
/** BullMQ repeats a refused search for stalled jobs after 6 s, and everything else sooner. */
const QUIET_MS = 8000;
/** What BullMQ says of a job that has stalled, or that the server has lost. Such a job is handed out again. */
const LOST_LOCK =
  /^(could not renew lock|Missing lock|Lock mismatch|Missing key) for job|not in the active state/;

export interface QueueWorkerSetup {
  address: QueueAddress;
  program: CompiledProblem;
  source: Source;
  pool: Pool;
  say(message: string): void;
  /** The worker cannot go on. */
  onFault(error: Error): void;
}

interface Work {
  run: string;
  missedHeartbeats: number;
  controller: AbortController;
  /** Nothing, where the work was given up. */
  reply: Promise<TaskReply | undefined>;
}

/** Takes the jobs of every run of its problem, and evaluates them on a pool. */
export class QueueWorker {
  evaluations = 0;
  readonly #setup: QueueWorkerSetup;
  readonly #redis: Redis;
  readonly #files: WorkerFiles;
  #participant: Participant;
  readonly #worker: Worker;
  readonly #health: QueueHealth;
  /** By job id, and kept until the job is completed here or its run is over, since the job may come again. */
  readonly #work = new Map<string, Work>();
  #runs = new Map<string, Participant>();
  #isClosed = false;

  constructor({ bullmq, redis }: Connection, setup: QueueWorkerSetup) {
    const { address, program, source, pool, say } = setup;
    this.#setup = setup;
    this.#redis = redis;
    this.#participant = { ...newParticipant(source, program.file), slots: pool.size };
    this.#files = new WorkerFiles(program, source);
    this.#worker = new bullmq.Worker(
      this.#participant.queue,
      (job: Job): Promise<void> => this.#process(job),
      {
        ...BULLMQ_OPTIONS,
        connection: redis,
        autorun: false,
        concurrency: pool.size,
        lockDuration: LOCK_MS,
        stalledInterval: HEARTBEAT_MS,
        // A point that crashes is answered as failed, so a stall is never the point's fault.
        maxStalledCount: 1000,
        drainDelay: 1,
        runRetryDelay: HEARTBEAT_MS,
      },
    ).on('error', (): void => {});
    this.#health = new QueueHealth(redis, {
      address,
      quietMs: QUIET_MS,
      onChange: (reason: string | undefined): void => {
        if (!this.#isClosed) say(reason ?? 'The queue is back.');
      },
    });
  }

  /** Rejects where BullMQ cannot open its second connection, since it never recovers from that. */
  async start(): Promise<void> {
    const { address } = this.#setup;
    await this.#worker.waitUntilReady().catch((error: unknown): never => {
      throw unusableQueue(address, describeError(error, address));
    });
    this.#worker.on('error', (error: Error): void => {
      if (!LOST_LOCK.test(error.message)) this.#backOff(error);
    });
    this.#worker.on('completed', ({ id = '' }: Job): unknown => this.#work.delete(id));
    void this.#keepBeating();
  }

  /** The jobs in progress lose their locks, and go to other workers. */
  async close(): Promise<void> {
    this.#isClosed = true;
    if (this.#redis.status === 'ready')
      await Promise.all([
        this.#worker.close(true),
        withdrawPresence(this.#redis, 'workers', this.#participant),
      ]);
  }

  /** BullMQ would ask for the next job at once, without end. Paused, it waits for the next heartbeat that succeeds. */
  #backOff(error: unknown): void {
    this.#health.noteError(error);
    void this.#worker.pause(true);
  }

  async #process(job: Job): Promise<void> {
    const { id = '' } = job;
    const order = decodeJob(job.data);
    if (!order) return;
    if (!this.#work.has(id) && !(await this.#isWanted(order.run))) return;
    const earlier = this.#work.get(id);
    if (!earlier) return this.#answer(job, this.#begin(id, order.run, order.task));
    // After an outage, a job may come back to the worker that has it. BullMQ renews one lock for each id, and
    // stops when either call returns, so this call waits for the same evaluation. It needs no slot for that.
    this.#worker.concurrency++;
    await this.#answer(job, earlier);
    this.#worker.concurrency--;
  }

  /** A run that has ended or was killed may have left jobs. One that lives sends them again. */
  async #isWanted(run: string): Promise<boolean> {
    if (!this.#runs.has(run)) await this.#readRuns();
    return this.#runs.has(run) && !this.#runs.get(run)?.isOver && !this.#participant.changes;
  }

  #begin(id: string, run: string, task: Task): Work {
    const controller = new AbortController();
    const work = { run, missedHeartbeats: 0, controller, reply: this.#evaluate(task, controller.signal) };
    this.#work.set(id, work);
    return work;
  }

  async #evaluate(task: Task, signal: AbortSignal): Promise<TaskReply | undefined> {
    try {
      const reply = await this.#setup.pool.perform(task, signal);
      this.evaluations += reply.answers.length;
      return reply;
    } catch (error) {
      if (!signal.aborted && !this.#isClosed) this.#setup.onFault(error as Error);
      return undefined;
    }
  }

  /** An answer that the server refuses is offered again for as long as its run wants it. */
  async #answer(job: Job, work: Work): Promise<void> {
    const reply = await work.reply;
    while (reply && !work.controller.signal.aborted) {
      try {
        await sendAnswer(this.#redis, work.run, encodeReply(job.id ?? '', this.#setup.program.folder, reply));
        // A job that has lost its lock cannot be completed. Emptied, it is skipped by whoever takes it next.
        job.updateData('').catch((): void => {});
        return;
      } catch (error) {
        this.#backOff(error);
        await sleep(HEARTBEAT_MS);
      }
    }
  }

  /** One heartbeat at a time: heartbeats that piled up during an outage would all count against a run at its end. */
  async #keepBeating(): Promise<void> {
    while (!this.#isClosed) {
      await this.#heartbeat().catch((error: unknown): void => this.#backOff(error));
      await sleep(HEARTBEAT_MS);
    }
  }

  async #heartbeat(): Promise<void> {
    await this.#readRuns();
    this.#health.noteSuccess();
    await (this.#participant.changes ? this.#worker.pause(true) : this.#worker.resume());
    for (const [id, work] of this.#work) {
      const run = this.#runs.get(work.run);
      work.missedHeartbeats = run ? 0 : work.missedHeartbeats + 1;
      if (!run?.isOver && work.missedHeartbeats < HEARTBEATS_UNTIL_ORPHANED) continue;
      work.controller.abort();
      this.#work.delete(id);
    }
  }

  async #checkFiles(): Promise<void> {
    const runs = [...this.#runs.values()];
    await this.#files.check(
      runs.some(({ queue }: Participant): boolean => queue === this.#participant.queue),
    );
    const { changes, written } = this.#files;
    const left = this.#participant;
    const participant = {
      ...left,
      changes: changes.length > 0 ? changes : undefined,
      source: left.source && { ...left.source, written },
    };
    if (JSON.stringify(participant) === JSON.stringify(left)) return;
    this.#participant = participant;
    if (!isDeepStrictEqual(participant.changes, left.changes))
      this.#setup.say(
        participant.changes
          ? `warning: ${describeChanges(changes)} since this worker started, so it takes no more points. Start it again.`
          : 'The files are as they were, so this worker takes points again.',
      );
    await withdrawPresence(this.#redis, 'workers', left);
  }

  async #readRuns(): Promise<void> {
    await this.#checkFiles();
    const own = this.#participant;
    const runs = await announcePresence(this.#redis, 'workers', own);
    for (const run of runs) {
      if (this.#runs.get(run.id)?.queue === run.queue || run.isOver) continue;
      const [name, difference] = [run.id.slice(0, 8), differenceFrom(own, run)];
      if (run.queue === own.queue && !own.changes) this.#setup.say(`Working for run ${name}.`);
      else if (difference && isSameProblem(own, run))
        this.#setup.say(`warning: Run ${name} has ${difference}. Its points are left alone.`);
    }
    this.#runs = new Map(runs.map((run: Participant): [string, Participant] => [run.id, run]));
  }
}
