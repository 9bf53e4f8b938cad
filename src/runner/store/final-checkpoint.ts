// The child leaves a finished run's small checkpoint beside the full one. It takes that one's place only once the
// result has been shown, so that a run which is killed before then still resumes to its whole history.
import { existsSync } from 'node:fs';
import { rename } from 'node:fs/promises';
import { join } from 'node:path';
import { JOURNAL_FILE, STATE_FILE } from '../../protocol/index.js';
import { whenUnlocked } from '../../system/locked-files.js';

/** In the order in which they are written and replaced: the old journal also fits the new state. */
export const CHECKPOINT_FILES = [STATE_FILE, JOURNAL_FILE];

export function finalOf(path: string): string {
  return `${path}.final`;
}

export async function adoptFinalCheckpoint(folder: string): Promise<void> {
  const paths = CHECKPOINT_FILES.map((name: string): string => join(folder, name));
  if (!paths.map(finalOf).every(existsSync)) return;
  try {
    for (const path of paths) await whenUnlocked(() => rename(finalOf(path), path));
  } catch {
    // The checkpoint is then only larger than need be.
  }
}
