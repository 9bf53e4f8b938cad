// A file is replaced by way of a draft beside it, so that a reader, or a kill, finds the old one or the new one, whole.
// Not by write-file-atomic or atomically: both hook signals, and on a full disk put a short write in the file's place.
import { closeSync, fdatasyncSync, openSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { rename, rm, writeFile } from 'node:fs/promises';
import { whenUnlocked, whenUnlockedSync } from './locked-files.js';

export function draftOf(path: string): string {
  return `${path}.tmp`;
}

/** `content` is a function where the text comes in pieces, which a second try needs anew. */
export async function replaceFile(
  path: string,
  content: string | (() => Iterable<string> | AsyncIterable<string>),
  patienceMs?: number,
): Promise<void> {
  const draft = draftOf(path);
  try {
    await whenUnlocked(() => writeFile(draft, typeof content === 'string' ? content : content()), patienceMs);
    await whenUnlocked(() => rename(draft, path), patienceMs);
  } catch (error) {
    await rm(draft, { force: true }).catch((): void => {});
    throw error;
  }
}

/** It waits for the disk, so it also holds through a power cut. */
export function replaceFileSync(path: string, parts: Uint8Array[]): void {
  const draft = draftOf(path);
  const file = whenUnlockedSync(() => openSync(draft, 'w'));
  try {
    try {
      for (const part of parts) writeFileSync(file, part);
      fdatasyncSync(file);
    } finally {
      closeSync(file);
    }
    whenUnlockedSync(() => renameSync(draft, path));
  } catch (error) {
    rmSync(draft, { force: true });
    throw error;
  }
}
