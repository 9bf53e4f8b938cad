import type { Dirent } from 'node:fs';
import { lstat, readdir } from 'node:fs/promises';
import { dirname, join, resolve } from 'node:path';
import { HEADER_FILE } from '../../protocol/index.js';
import { isRunsFolder, STORE } from './folders.js';
import { readRun, type StoredRun, type UnreadableRun } from './read.js';
import { isRunFile } from './run-files.js';

export type FoundRun = (StoredRun | UnreadableRun) & {
  /** Of the run's own files. */
  bytes: number;
  /** When it last ran, in milliseconds since 1970. */
  lastRanAt: number;
};

/**
 * The runs in a folder and below it, newest first. Links are not followed, and `node_modules` and hidden folders other
 * than the store are skipped. `onSkip` hears of each folder that cannot be read.
 */
export async function findRuns(
  root: string,
  onSkip: (folder: string, error: Error) => void = (): void => {},
): Promise<FoundRun[]> {
  const runs: FoundRun[] = [];
  const folders = [resolve(root)];
  for (const folder of folders) {
    const entries = await readdir(folder, { withFileTypes: true }).catch((error: Error): Dirent[] => {
      onSkip(folder, error);
      return [];
    });
    const run = await runIn(folder, entries);
    if (run) runs.push(run);
    for (const entry of entries) if (isSearched(entry)) folders.push(join(folder, entry.name));
  }
  return runs.sort((a: FoundRun, b: FoundRun): number => b.lastRanAt - a.lastRanAt);
}

function isSearched(entry: Dirent): boolean {
  const { name } = entry;
  return entry.isDirectory() && name !== 'node_modules' && (name === STORE || !name.startsWith('.'));
}

export function ownFiles(entries: Dirent[]): string[] {
  return entries
    .filter((entry: Dirent): boolean => isRunFile(entry.name) && !entry.isDirectory())
    .map(({ name }: Dirent): string => name);
}

async function runIn(folder: string, entries: Dirent[]): Promise<FoundRun | undefined> {
  const names = ownFiles(entries);
  const isInStore = isRunsFolder(dirname(folder));
  if (isInStore ? names.length === 0 : !names.includes(HEADER_FILE)) return undefined;
  const run = await readRun(folder);
  // Outside the store, files of these names may be another program's.
  if ('fault' in run && !isInStore) return undefined;
  let [bytes, writtenAt] = [0, 0];
  for (const name of names) {
    // A run in progress replaces its files.
    const stats = await lstat(join(folder, name)).catch((): undefined => undefined);
    bytes += stats?.size ?? 0;
    writtenAt = Math.max(writtenAt, stats?.mtimeMs ?? 0);
  }
  if ('fault' in run) return { ...run, bytes, lastRanAt: writtenAt };
  // Copying a run renews the times of its files, so the header counts where it is the earlier.
  const { startedAt, resumedAt = startedAt, seconds } = run.header;
  return { ...run, bytes, lastRanAt: Math.min(writtenAt, Date.parse(resumedAt) + 1000 * seconds) };
}
