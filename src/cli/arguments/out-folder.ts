import { existsSync, statSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { InvalidArgumentError } from 'commander';
import {
  EVALUATIONS_FILE,
  EVENTS_FILE,
  HEADER_FILE,
  JOURNAL_FILE,
  STATE_FILE,
} from '../../protocol/index.js';

/** Reads `--out`. It is checked before the run, which may take hours. */
export function parseOutFolder(text: string): string {
  if (text.trim() === '') throw new InvalidArgumentError('It must name a folder.');
  const folder = resolve(text);
  if (existsSync(folder) && !statSync(folder).isDirectory())
    throw new InvalidArgumentError('It is a file, not a folder.');
  if (
    [HEADER_FILE, EVENTS_FILE, EVALUATIONS_FILE, JOURNAL_FILE, STATE_FILE].some((name: string): boolean =>
      existsSync(join(folder, name)),
    )
  )
    throw new InvalidArgumentError(
      'It already holds a run. Choose another folder, delete this one, or go on with `ceopt resume`.',
    );
  return folder;
}
