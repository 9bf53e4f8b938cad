import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import type { Command } from 'commander';
import { readRun, type StoredRun } from '../../runner/store/read.js';

/** The stored run in a folder that the user has named. Anything else is a wrong call. */
export async function openRun(folder: string, command: Command): Promise<StoredRun> {
  if (!existsSync(folder)) command.error(`error: there is no folder ${folder}`);
  const stored = await readRun(resolve(folder));
  if ('fault' in stored) command.error(`error: ${folder} is not a run that can be opened. ${stored.fault}`);
  return stored;
}
