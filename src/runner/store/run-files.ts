import { randomBytes } from 'node:crypto';
import { EVALUATIONS_FILE, EVENTS_FILE, HEADER_FILE, NAME_FILE } from '../../protocol/index.js';
import { draftOf } from '../../system/replace-file.js';
import { CHECKPOINT_FILES, finalOf } from './final-checkpoint.js';

const WRITTEN_BY_THE_RUN = [
  HEADER_FILE,
  EVENTS_FILE,
  EVALUATIONS_FILE,
  ...CHECKPOINT_FILES,
  ...CHECKPOINT_FILES.map(finalOf),
];
/** A kill may leave a draft behind. */
const NAMES = new Set([...WRITTEN_BY_THE_RUN, ...WRITTEN_BY_THE_RUN.map(draftOf), NAME_FILE]);

/** Anything else in a run's folder is the user's, as a report or an export is. */
export function isRunFile(name: string): boolean {
  return NAMES.has(name) || isLockFile(name);
}

export function newLockFileName(): string {
  return `writer-${randomBytes(6).toString('hex')}.lock`;
}

export function isLockFile(name: string): boolean {
  return /^writer-[0-9a-f]{12}\.lock$/.test(name);
}
