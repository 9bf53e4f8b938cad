import { randomInt } from 'node:crypto';
import { closeSync, existsSync, ftruncateSync, futimesSync, openSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { HEADER_FILE } from '../../protocol/index.js';
import { pauseSync } from '../../system/locked-files.js';
import { describeWriter, lockFilesIn, ownerLine, processLine, writerOf } from './lock-file.js';
import { newLockFileName } from './run-files.js';

/** A killed run's child ends within milliseconds, unless it is suspended or the machine is very busy. */
const ORPHAN_PATIENCE_MS = 2000;
/** Many times what it takes to make a lock file, so that two who met do not meet again. */
const LONGEST_PAUSE_MS = 30;

/** Its message is a sentence about "it", the run. */
export class RunBusyError extends Error {}

/**
 * The right to write a run. Whoever wants it makes a lock file of their own, and only then looks for others. So of two
 * who come at once, at least one sees the other and steps back, and a stale file never has to be taken over.
 */
export class RunLock {
  readonly #folder: string;
  readonly #name = newLockFileName();
  #file: number | undefined;

  /** Throws a `RunBusyError` while another has it, and the system's error where the folder cannot be written. */
  static acquire(folder: string): RunLock {
    const startedAt = performance.now();
    for (;;) {
      const writer = writerOf(folder, lockFilesIn(folder));
      if (writer && !(writer.isOrphan && performance.now() - startedAt < ORPHAN_PATIENCE_MS))
        throw new RunBusyError(describeWriter(writer));
      const lock = new RunLock(folder);
      if (!writer && lock.#claim()) return lock;
      pauseSync(randomInt(1, LONGEST_PAUSE_MS));
    }
  }

  private constructor(folder: string) {
    this.#folder = folder;
  }

  /** The run then stays locked for as long as this child lives, too. */
  shareWith(pid: number): void {
    this.#tryWithFile((file: number): void => writeFileSync(file, processLine(pid)));
  }

  /** Shows other machines that the writer lives. */
  renew(): void {
    this.#tryWithFile((file: number): void => futimesSync(file, new Date(), new Date()));
  }

  /** Whether the run is there without this lock, as when another machine has given this one up for dead. */
  get isLost(): boolean {
    const has = (name: string): boolean => existsSync(join(this.#folder, name));
    return this.#file !== undefined && !has(this.#name) && has(HEADER_FILE);
  }

  release(): void {
    if (this.#file === undefined) return;
    // An empty file locks nothing, should it have to stay.
    this.#tryWithFile(ftruncateSync);
    this.#tryWithFile(closeSync);
    this.#file = undefined;
    this.#tryToRemove(this.#name);
  }

  #claim(): boolean {
    try {
      this.#file = openSync(join(this.#folder, this.#name), 'wx');
      writeFileSync(this.#file, ownerLine(this.#folder));
      const names = lockFilesIn(this.#folder);
      const others = names.filter((name: string): boolean => name !== this.#name);
      // Another may have removed this one's file as stale, while it was still empty.
      if (others.length < names.length && !writerOf(this.#folder, others)) {
        for (const stale of others) this.#tryToRemove(stale);
        return true;
      }
    } catch (error) {
      this.release();
      throw error;
    }
    this.release();
    return false;
  }

  #tryWithFile(act: (file: number) => void): void {
    try {
      if (this.#file !== undefined) act(this.#file);
    } catch {
      // The lock holds without it, and a disk that fails is reported by the run's own writes.
    }
  }

  #tryToRemove(name: string): void {
    try {
      rmSync(join(this.#folder, name));
    } catch {
      // The next writer removes it.
    }
  }
}
