import { readFileSync } from 'node:fs';
import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import {
  EVENTS_FILE,
  encodeJson,
  HEADER_FILE,
  type RunEvent,
  type RunHeader,
  type RunRequest,
} from '../../protocol/index.js';
import { isLockError, whenUnlocked, whenUnlockedSync } from '../../system/locked-files.js';
import { replaceFile } from '../../system/replace-file.js';
import type { RunHandle } from '../client/runner.js';
import { EventLog } from './event-log.js';
import { adoptFinalCheckpoint } from './final-checkpoint.js';
import { createRunFolder } from './folders.js';
import { newHeader, resumedHeader, updateHeader } from './header.js';
import { parseHeader } from './read.js';
import { RunBusyError, RunLock } from './run-lock.js';

/** The header is written this often even when nothing happens, which shows a reader that the run lives. */
const HEARTBEAT_MS = 1000;
/** Our own readers let go of the header well within this time. Another program may hold it open for good. */
const READER_PATIENCE_MS = 300;
/** The last writes have no later one to make up for them. */
const CLOSING_PATIENCE_MS = 30_000;

/** Stores a run as it goes. A run that never starts, as when it does not compile, leaves nothing behind. */
export class Recorder {
  readonly folder: string;
  readonly header: RunHeader;
  readonly #warn: (message: string) => void;
  readonly #log: EventLog;
  readonly #startedAt: number;
  /** A resumed run's old header. It stands, with the old events, until the new ones have caught up. */
  #earlier: RunHeader | undefined;
  #hasCaughtUp = false;
  #writes: Promise<void> = Promise.resolve();
  /** What is in line to be written. While a file is locked, the line must not grow. */
  readonly #due = new Set<'events' | 'header'>();
  #heartbeat: NodeJS.Timeout | undefined;
  #lock: RunLock | undefined;
  /** The child, until it is gone. */
  #child: RunHandle | undefined;
  #hasFailed = false;
  #isClosed = false;
  #isReleaseDue = false;

  /**
   * `warn` is called at most once: a disk that fails ends the recording, never the run. A locked file only delays it.
   * Throws a `RunBusyError`, having changed nothing, where the run to resume has another writer.
   */
  constructor(folder: string, request: RunRequest, warn: (message: string) => void, earlier?: RunHeader) {
    const fresh = newHeader(folder, request);
    this.folder = folder;
    this.header = earlier ? resumedHeader(fresh, earlier) : fresh;
    this.#startedAt = performance.now() - 1000 * this.header.seconds;
    this.#earlier = earlier;
    this.#warn = warn;
    this.#log = new EventLog(join(folder, EVENTS_FILE));
    if (!earlier) return;
    try {
      this.#lockToResume(earlier);
    } catch (error) {
      if (error instanceof RunBusyError) throw error;
      this.#fail(error as Error);
    }
    this.#startHeartbeat();
    this.#writeSoon('header');
  }

  get seconds(): number {
    return Math.round(performance.now() - this.#startedAt) / 1000;
  }

  /** Whether all that has happened is on disk, or on its way there. */
  get isStored(): boolean {
    return this.#heartbeat !== undefined && !this.#hasFailed;
  }

  /** The child writes in the folder too, so the lock is kept until it is gone. */
  shareWith(child: RunHandle): void {
    this.#child = child;
    this.#shareLock();
    void child.ended.then((): void => {
      this.#child = undefined;
      if (this.#isReleaseDue) this.#releaseAfterWrites();
    });
  }

  record(event: RunEvent): void {
    if (event.type === 'log' || this.#isClosed) return;
    this.header.seconds = this.seconds;
    if (event.type === 'waiting') return;
    updateHeader(this.header, event);
    if (event.type === 'start' && !this.#earlier) this.#begin();
    // The header holds the latest progress, and the next heartbeat writes it.
    if (!this.isStored || event.type === 'progress') return;
    this.#log.add({ event, seconds: this.header.seconds });
    this.#writeSoon('events');
  }

  /** Settles once the run so far is on disk: to its folder or, where that has failed, to nothing. */
  async establish(): Promise<string | undefined> {
    if (!this.#isClosed) {
      this.#hasCaughtUp = true;
      // In this order, whatever is in line already.
      this.#due.clear();
      this.#writeSoon('events');
      this.#writeSoon('header');
    }
    await this.#writes;
    return this.isStored ? this.folder : undefined;
  }

  /** Settles once everything is written. A run that has not ended is marked as interrupted. */
  finish(): Promise<void> {
    if (this.#isClosed) return this.#writes;
    clearInterval(this.#heartbeat);
    this.#isClosed = true;
    if (this.header.state === 'running') this.header.state = 'interrupted';
    this.header.pid = undefined;
    this.#enqueue(
      (): Promise<void> => whenUnlocked((): Promise<void> => this.#writeHeader(), CLOSING_PATIENCE_MS),
    );
    return this.#writes;
  }

  /** Finishes, drops what a finished run need not keep, and gives up the lock. */
  close(): Promise<void> {
    void this.finish();
    this.#isReleaseDue = true;
    this.#enqueue(async (): Promise<void> => {
      const { state, headline, seconds } = this.header;
      if (state !== 'ended') return this.#log.compact();
      await adoptFinalCheckpoint(this.folder);
      await this.#log.finish(headline.evaluations ?? 0, seconds);
    });
    if (!this.#child) this.#releaseAfterWrites();
    return this.#writes;
  }

  #lockToResume(earlier: RunHeader): void {
    const lock = RunLock.acquire(this.folder);
    try {
      const now = parseHeader(whenUnlockedSync(() => readFileSync(join(this.folder, HEADER_FILE), 'utf8')));
      if (now.resumedAt !== earlier.resumedAt || now.seconds !== earlier.seconds)
        throw new RunBusyError('Another process has gone on with it meanwhile. Try again.');
    } catch (error) {
      lock.release();
      throw error;
    }
    this.#lock = lock;
  }

  #shareLock(): void {
    if (this.#child?.pid !== undefined) this.#lock?.shareWith(this.#child.pid);
  }

  #releaseAfterWrites(): void {
    this.#writes = this.#writes.then((): void => this.#lock?.release());
  }

  #startHeartbeat(): void {
    this.#heartbeat = setInterval((): void => {
      this.#lock?.renew();
      this.header.seconds = this.seconds;
      this.#writeSoon('events');
      this.#writeSoon('header');
    }, HEARTBEAT_MS).unref();
  }

  #begin(): void {
    this.#startHeartbeat();
    this.#enqueue(async (): Promise<void> => {
      await createRunFolder(this.folder);
      this.#lock = RunLock.acquire(this.folder);
      this.#shareLock();
      // Never over or after the events of another run.
      await writeFile(join(this.folder, EVENTS_FILE), '', { flag: 'wx' });
    });
    this.#writeSoon('header');
  }

  #writeSoon(what: 'events' | 'header'): void {
    if (this.#due.has(what)) return;
    this.#due.add(what);
    this.#enqueue(async (): Promise<void> => {
      this.#due.delete(what);
      if (this.#isClosed) return;
      try {
        await (what === 'events' ? this.#writeEvents() : this.#writeHeader());
      } catch (error) {
        // The next heartbeat tries again.
        if (!isLockError(error)) throw error;
      }
    });
  }

  async #writeEvents(): Promise<void> {
    if (!this.#earlier) return this.#log.write();
    if (!this.#hasCaughtUp) return;
    await this.#log.replaceEarlier();
    this.#earlier = undefined;
  }

  #headerToWrite(): RunHeader {
    if (!this.#earlier) return this.header;
    return this.#isClosed ? this.#earlier : { ...this.#earlier, state: 'running', pid: process.pid };
  }

  async #writeHeader(): Promise<void> {
    // A header that says "ended" promises the last event.
    if (this.header.state !== 'running') await this.#writeEvents();
    const text = `${encodeJson(this.#headerToWrite())}\n`;
    const path = join(this.folder, HEADER_FILE);
    try {
      await replaceFile(path, text, READER_PATIENCE_MS);
    } catch (error) {
      if (!isLockError(error)) throw error;
      // Windows lets a file be written while a reader keeps it from being replaced.
      await writeFile(path, text);
    }
  }

  #enqueue(write: () => Promise<void>): void {
    this.#writes = this.#writes
      .then((): Promise<void> | undefined => {
        if (!this.isStored) return undefined;
        if (!this.#lock?.isLost) return write();
        this.#child?.stop();
        throw new Error(
          'Another process has taken it over, or its lock file was deleted. It is stopped here.',
        );
      })
      .catch((error: Error): void => this.#fail(error));
  }

  #fail({ message }: Error): void {
    this.#hasFailed = true;
    this.#warn(`The run could not be stored in ${this.folder}: ${message}`);
  }
}
