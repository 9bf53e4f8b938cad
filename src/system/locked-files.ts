// On Windows a virus scanner, a sync client or a mere reader keeps others from opening, replacing or deleting a file.
import { closeSync, openSync } from 'node:fs';
import { rm } from 'node:fs/promises';
import { setTimeout as sleep } from 'node:timers/promises';

/** Scanners hold a file for a moment. This is well past that, and short enough to wait for in mid-run. */
const USUAL_PATIENCE_MS = 5000;
/** A file that has been let go is noticed this soon. */
const LONGEST_PAUSE_MS = 100;
/** From libuv's uv/win.h. */
const UV_FS_O_EXLOCK = 0x10000000;

/** Windows also says EPERM where access is denied for good, so waiting must always have an end. */
export function isLockError(error: unknown): boolean {
  const { code } = error as NodeJS.ErrnoException;
  return code === 'EBUSY' || (process.platform === 'win32' && (code === 'EPERM' || code === 'EACCES'));
}

/** Repeats a file operation while the file is locked. It must be one that does nothing when it is refused. */
export async function whenUnlocked<Result>(
  operation: () => Promise<Result>,
  patienceMs: number = USUAL_PATIENCE_MS,
): Promise<Result> {
  const pauseAfter = backOff(patienceMs);
  for (;;) {
    try {
      return await operation();
    } catch (error) {
      await sleep(pauseAfter(error));
    }
  }
}

export function whenUnlockedSync<Result>(operation: () => Result): Result {
  const pauseAfter = backOff(USUAL_PATIENCE_MS);
  for (;;) {
    try {
      return operation();
    } catch (error) {
      pauseSync(pauseAfter(error));
    }
  }
}

/** Deletes a file, or a folder with all that it holds. A second try goes on with what is left. */
export function removeWhenUnlocked(path: string): Promise<void> {
  return whenUnlocked(() => rm(path, { recursive: true, force: true }));
}

export function pauseSync(milliseconds: number): void {
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, milliseconds);
}

/** For Windows, which refuses an exclusive opening while any process has the file open. */
export function isOpenElsewhere(path: string): boolean {
  try {
    closeSync(openSync(path, UV_FS_O_EXLOCK));
    return false;
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === 'EBUSY';
  }
}

/** Gives the milliseconds to pause after an error, or throws it where trying again is of no use. */
function backOff(patienceMs: number): (error: unknown) => number {
  const startedAt = performance.now();
  return (error: unknown): number => {
    const waited = performance.now() - startedAt;
    if (!isLockError(error) || waited >= patienceMs) throw error;
    return Math.min(LONGEST_PAUSE_MS, 2 + waited);
  };
}
