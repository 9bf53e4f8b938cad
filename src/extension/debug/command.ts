import * as vscode from 'vscode';
import type { Evaluation } from '../../protocol/index.js';
import type { DebugPoint } from '../../runner/debug/messages.js';
import type { RunRecord } from '../../runner/store/run-record.js';
import { getReadyToRun } from '../runs/readiness.js';
import type { Runs } from '../runs/runs.js';
import { openStored, runsOf } from '../runs/stored.js';
import type { Debugger } from './debugger.js';
import { pointOf, pointToDebug } from './point.js';

/** Debugs a problem at the point of the given run, or else of its latest. */
export async function debugProblem(
  launcher: Debugger,
  runs: Runs,
  uri: vscode.Uri,
  runFolder?: string,
): Promise<void> {
  if (!(await getReadyToRun())) return;
  const latest = runFolder ? runs.inFolder(runFolder) : runs.of(uri);
  const folder = latest?.view.start ? undefined : (runFolder ?? (await runsOf(uri.fsPath))[0]?.folder);
  const record = folder ? await openStored(folder) : latest;
  await debugAt(launcher, uri, record && pointToDebug(record.view));
}

/** Debugs a problem at the point of one of a run's evaluations. */
export async function debugEvaluation(
  launcher: Debugger,
  { file, view }: RunRecord,
  { x, number }: Pick<Evaluation, 'number' | 'x'>,
): Promise<void> {
  if (await getReadyToRun()) await debugAt(launcher, vscode.Uri.file(file), pointOf(view, x, number));
}

async function debugAt(launcher: Debugger, uri: vscode.Uri, point: DebugPoint | undefined): Promise<void> {
  await vscode.window.withProgress(
    { location: vscode.ProgressLocation.Window, title: 'Starting the debugger' },
    (): Promise<void> => launcher.start(uri, point),
  );
  // Newer editors show the variables only at a breakpoint of the user's, and the objective's is not one.
  if (vscode.workspace.getConfiguration('debug').get('openDebug') === 'openOnDebugBreak')
    await vscode.commands.executeCommand('workbench.debug.action.focusVariablesView');
}
