import { randomBytes } from 'node:crypto';
import { mkdir, writeFile } from 'node:fs/promises';
import { basename, dirname, join, sep } from 'node:path';

export const STORE = '.ceopt';
const RUNS = 'runs';
/** Leaves room for the rest of a path within Windows' 260 characters. */
const LONGEST_STEM = 40;

/** Beside the problem, so that the editor and the command agree wherever each was started. */
export function runsFolderOf(problemFile: string): string {
  return join(dirname(problemFile), STORE, RUNS);
}

export function isRunsFolder(folder: string): boolean {
  return basename(folder) === RUNS && basename(dirname(folder)) === STORE;
}

/** Such as `.ceopt/runs/20260131-142500-tank-9f3a1c`. The time is UTC, so names sort by age. */
export function newRunFolder(problemFile: string): string {
  const time = new Date().toISOString().slice(0, 19).replace(/[-:]/g, '').replace('T', '-');
  const stem = [...basename(problemFile).replace(/(\.ceopt)?\.\w+$/, '')].slice(0, LONGEST_STEM).join('');
  return join(runsFolderOf(problemFile), `${time}-${stem}-${randomBytes(3).toString('hex')}`);
}

/** A new store keeps itself out of git. Whoever wants runs committed deletes that one file. */
export async function createRunFolder(folder: string): Promise<void> {
  const firstCreated = await mkdir(folder, { recursive: true });
  if (firstCreated?.endsWith(sep + STORE)) await writeFile(join(firstCreated, '.gitignore'), '*\n');
}
