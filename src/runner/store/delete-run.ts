import type { Dirent } from 'node:fs';
import { readdir, rm, rmdir } from 'node:fs/promises';
import { join, relative } from 'node:path';
import { HEADER_FILE, NAME_FILE } from '../../protocol/index.js';
import { whenUnlocked } from '../../system/locked-files.js';
import { ownFiles } from './find-runs.js';
import { readRun } from './read.js';
import { isLockFile } from './run-files.js';
import { RunBusyError, RunLock } from './run-lock.js';

/** So that a run which could be deleted only in part is still found, and still has its name. */
const DELETED_LAST = [NAME_FILE, HEADER_FILE];

/**
 * Deletes a run's own files, and its folder if that leaves it empty. Resolves to the names of what else the folder
 * holds. Rejects with a sentence for a run that is being written, and for a file that cannot be deleted.
 */
export async function deleteRun(folder: string): Promise<string[]> {
  const run = await readRun(folder);
  if ('header' in run && run.whyBusy) throw new RunBusyError(run.whyBusy);
  const lock = lockIfPossible(folder);
  try {
    const names = ownFiles(await entriesOf(folder)).filter(
      (name: string): boolean => !(lock && isLockFile(name)),
    );
    names.sort((a: string, b: string): number => DELETED_LAST.indexOf(a) - DELETED_LAST.indexOf(b));
    for (const name of names) await whenUnlocked(() => rm(join(folder, name), { force: true }));
  } finally {
    lock?.release();
  }
  const others = (await entriesOf(folder)).map(({ name }: Dirent): string => name);
  // An empty folder does no harm where it has to stay, as when a shell is in it.
  if (others.length === 0 && relative(folder, '.') !== '') await rmdir(folder).catch((): void => {});
  return others;
}

/** A full disk has no room for a lock, and is just when runs are deleted. */
function lockIfPossible(folder: string): RunLock | undefined {
  try {
    return RunLock.acquire(folder);
  } catch (error) {
    if (error instanceof RunBusyError) throw error;
    return undefined;
  }
}

function entriesOf(folder: string): Promise<Dirent[]> {
  return readdir(folder, { withFileTypes: true }).catch((error: NodeJS.ErrnoException): Dirent[] => {
    if (error.code === 'ENOENT') return [];
    throw error;
  });
}
