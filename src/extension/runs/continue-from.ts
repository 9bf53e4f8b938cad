import { existsSync } from 'node:fs';
import * as vscode from 'vscode';
import { changesSince } from '../../runner/store/changes.js';
import { readRun } from '../../runner/store/read.js';
import type { RunRecord } from '../../runner/store/run-record.js';
import { getReadyToRun } from './readiness.js';
import type { Runs } from './runs.js';
import { settingsFor } from './settings.js';
import { askAboutChanges } from './stale-choice.js';

/** Starts a new run from a stored one's evaluations. Gives nothing where the user has declined, or been told why not. */
export async function continueFrom(
  runs: Runs,
  folder: string,
  options: Record<string, unknown> = {},
): Promise<RunRecord | undefined> {
  const refuse = (reason: string): undefined =>
    void vscode.window.showErrorMessage(`No run can continue from this one. ${reason}`);
  if (!(await getReadyToRun())) return undefined;
  await runs.whenStored();
  const stored = await readRun(folder);
  if ('fault' in stored) return refuse(stored.fault);
  const { file } = stored;
  if (!existsSync(file)) return refuse(`Its problem file, ${file}, is gone.`);
  const settings = await settingsFor(file);
  const changes = await changesSince(stored);
  // Untrusted values are still used as they are, where loading the problem shows no change either.
  const choice = changes.length > 0 ? await askAboutChanges(changes) : 'start again';
  return (
    choice && runs.start({ file, options, from: { path: folder, isTrusted: choice === 'trust' } }, settings)
  );
}
