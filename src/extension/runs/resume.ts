import { setTimeout } from 'node:timers/promises';
import * as vscode from 'vscode';
import { EXIT_FLAGS } from '../../protocol/exit-flags.js';
import { changesOnLoading } from '../../runner/client/load-source.js';
import type { Runner } from '../../runner/client/runner.js';
import { readRun, type StoredRun } from '../../runner/store/read.js';
import { isFinished, optionsToInherit, resumeRequest, whyNotResumable } from '../../runner/store/resume.js';
import type { RunRecord } from '../../runner/store/run-record.js';
import { getReadyToRun } from './readiness.js';
import type { Runs } from './runs.js';
import { settingsFor } from './settings.js';
import { askAboutChanges } from './stale-choice.js';
import { openStored } from './stored.js';

/** Most problems load sooner, and a notification would only flash. */
const UNANNOUNCED_WAIT_MS = 1500;

/** The limit that ended the run or, where none did, that on evaluations; and how much of it is spent. */
function limitOf({ view, header }: RunRecord): [option: string, unit: string, spent: number] {
  const { result } = view;
  if (result?.exitFlag === EXIT_FLAGS.maxIterations)
    return ['maxIterations', 'iterations', result.iterations];
  const evaluations = header.headline.evaluations ?? 0;
  const isOutOfTime = result
    ? result.exitFlag === EXIT_FLAGS.maxSeconds
    : evaluations < Number(view.start?.settings.MaxFcount);
  return isOutOfTime
    ? ['maxSeconds', 'seconds', Math.ceil(header.seconds)]
    : ['maxEvaluations', 'evaluations', evaluations];
}

async function askForMore(record: RunRecord): Promise<Record<string, number> | undefined> {
  const [option, unit, spent] = limitOf(record);
  const text = await vscode.window.showInputBox({
    prompt: `The run has ended after ${spent} ${unit}. Extend it to how many in all?`,
    value: String(2 * spent),
    validateInput: (typed: string): string | undefined =>
      Number.isInteger(Number(typed)) && Number(typed) > spent
        ? undefined
        : `Give a whole number above ${spent}.`,
  });
  return text === undefined ? undefined : { [option]: Number(text) };
}

/** Gives nothing where the user would not wait. A problem that does not load is left for the run to report. */
async function findChanges(runner: Runner, stored: StoredRun): Promise<string[] | undefined> {
  const stopper = new AbortController();
  const finding = changesOnLoading(runner, stored, stopper.signal).catch((): string[] => []);
  const location = vscode.ProgressLocation.Notification;
  const changes =
    (await Promise.race([finding, setTimeout(UNANNOUNCED_WAIT_MS, undefined)])) ??
    (await vscode.window.withProgress(
      { location, title: 'Checking that the problem is unchanged', cancellable: true },
      (_: unknown, token: vscode.CancellationToken): Promise<string[]> => {
        token.onCancellationRequested((): void => stopper.abort());
        return finding;
      },
    ));
  return stopper.signal.aborted ? undefined : changes;
}

/** Goes on with a stored run. Gives nothing where the user has declined, or has been told why it cannot. */
export async function resumeRun(runs: Runs, folder: string): Promise<RunRecord | undefined> {
  const refuse = (reason: string): undefined =>
    void vscode.window.showErrorMessage(`The run cannot be resumed. ${reason}`);
  if (!(await getReadyToRun())) return undefined;
  await runs.whenStored();
  const stored = await readRun(folder);
  if ('fault' in stored) return refuse(stored.fault);
  const obstacle = whyNotResumable(stored);
  if (obstacle) return refuse(obstacle);
  const settings = await settingsFor(stored.file);
  const changes = await findChanges(runs.runners.on(settings.nodePath), stored);
  if (!changes) return undefined;
  const isStale = changes.length > 0;
  const choice = isStale ? await askAboutChanges(changes) : 'trust';
  if (choice === 'start again')
    return runs.start(
      { file: stored.file, options: optionsToInherit(stored), from: { path: folder, isTrusted: false } },
      settings,
    );
  const limits = choice && (isFinished(stored, {}) ? await askForMore(await openStored(folder)) : {});
  return limits && runs.start(resumeRequest(stored, limits, isStale), settings, stored);
}
