import {
  EVALUATIONS_FILE,
  EVENTS_FILE,
  HEADER_FILE,
  JOURNAL_FILE,
  NAME_FILE,
  STATE_FILE,
} from '../../protocol/index.js';
import { draftOf } from '../../system/replace-file.js';

const WRITTEN_BY_THE_RUN = [HEADER_FILE, EVENTS_FILE, EVALUATIONS_FILE, JOURNAL_FILE, STATE_FILE];
/** A kill may leave a draft behind. */
const NAMES = new Set([...WRITTEN_BY_THE_RUN, ...WRITTEN_BY_THE_RUN.map(draftOf), NAME_FILE]);

/** Anything else in a run's folder is the user's, as a report or an export is. */
export function isRunFile(name: string): boolean {
  return NAMES.has(name);
}
