import * as vscode from 'vscode';
import type { RunRecord } from '../runner/store/run-record.js';
import type { DashboardPanel } from './dashboard/panel.js';
import { debugProblem } from './debug/command.js';
import type { Debugger } from './debug/debugger.js';
import { createProblem } from './problems/create.js';
import { problemInView } from './problems/find.js';
import { pickProblem } from './problems/pick.js';
import { continueWithBudget, pickRunToContinue } from './runs/continue-prompts.js';
import { getReadyToRun } from './runs/readiness.js';
import { resumeRun } from './runs/resume.js';
import type { Runs } from './runs/runs.js';
import { settingsFor } from './runs/settings.js';
import { runsOf } from './runs/stored.js';
import type { ProblemNode, RunNode } from './tree/scan.js';

/** What a command was called on. */
interface Target {
  uri?: vscode.Uri;
  runFolder?: string;
}

/** Lenses and the Explorer pass a file, the view of runs an entry, and the palette nothing. */
function toTarget(argument: unknown): Target {
  if (argument instanceof vscode.Uri) return { uri: argument };
  const { uri, file, folder } = (argument ?? {}) as Partial<ProblemNode & RunNode>;
  if (file && folder) return { uri: vscode.Uri.file(file), runFolder: folder };
  return uri instanceof vscode.Uri ? { uri } : {};
}

async function pickRun(records: RunRecord[]): Promise<RunRecord | undefined> {
  if (records.length === 0) void vscode.window.showInformationMessage('Nothing is running.');
  if (records.length <= 1) return records[0];
  const items = records.map((record: RunRecord): vscode.QuickPickItem & { record: RunRecord } => ({
    label: record.view.fileLabel,
    description: record.header.seed === undefined ? '' : `seed ${record.header.seed}`,
    record,
  }));
  return (await vscode.window.showQuickPick(items, { placeHolder: 'Run to stop' }))?.record;
}

async function openPickedProblem(): Promise<vscode.Uri | undefined> {
  const uri = await pickProblem();
  const viewColumn = vscode.window.visibleTextEditors[0]?.viewColumn ?? vscode.ViewColumn.One;
  if (uri) await vscode.window.showTextDocument(uri, { viewColumn });
  return uri;
}

export type CommandHandler = (...given: unknown[]) => unknown;

export function askForEntry(): void {
  void vscode.window.showInformationMessage('Choose the entry in the Runs view, and try again.');
}

/**
 * The view passes an entry and then the selection. An entry that is being redrawn arrives as nothing, which must
 * not be taken for the problem in view.
 */
function onTarget(act: (target: Target) => Promise<void>): CommandHandler {
  return (...given: unknown[]): unknown =>
    given.length > 1 && !given[0] ? askForEntry() : act(toTarget(given[0]));
}

/** The commands on problems, by id. */
export function problemCommands(
  extensionUri: vscode.Uri,
  runs: Runs,
  dashboard: DashboardPanel,
  launcher: Debugger,
): Record<string, CommandHandler> {
  async function optimize(uri: vscode.Uri | undefined): Promise<void> {
    if (!uri || !(await getReadyToRun())) return;
    const file = uri.fsPath;
    const settings = await settingsFor(file);
    const current = runs.of(uri);
    await dashboard.show(current?.isActive ? current : runs.start({ file, options: {} }, settings), true);
  }

  async function problemOf({ uri }: Target): Promise<vscode.Uri | undefined> {
    // The command runs a file of any name, so a stored run may be of one.
    const known = uri?.scheme === 'file' ? uri : dashboard.focusedProblem;
    return known ?? problemInView() ?? openPickedProblem();
  }

  async function latestRunFolder(uri: vscode.Uri | undefined): Promise<string | undefined> {
    if (!uri) return undefined;
    const latest = runs.of(uri);
    const folder = latest?.view.start ? latest.folder : (await runsOf(uri.fsPath)).at(0)?.folder;
    if (!folder) void vscode.window.showInformationMessage('This problem has no run to resume.');
    return folder;
  }

  async function runToContinue(target: Target): Promise<string | undefined> {
    const given = target.runFolder ?? (target.uri ? undefined : dashboard.focusedRun?.folder);
    const uri = given ? undefined : await problemOf(target);
    return uri ? pickRunToContinue(runs, uri.fsPath) : given;
  }

  return {
    'ceopt.optimizeCurrent': onTarget(
      async (target: Target): Promise<void> => optimize(await problemOf(target)),
    ),
    'ceopt.optimize': async (): Promise<void> => optimize(await openPickedProblem()),
    'ceopt.debug': onTarget(async (target: Target): Promise<void> => {
      const uri = await problemOf(target);
      if (uri) await debugProblem(launcher, runs, uri, target.runFolder);
    }),
    'ceopt.stop': onTarget(async ({ uri, runFolder }: Target): Promise<void> => {
      const record = runFolder ? runs.inFolder(runFolder) : uri ? runs.of(uri) : await pickRun(runs.active);
      if (record) runs.stop(record);
    }),
    'ceopt.resume': onTarget(async (target: Target): Promise<void> => {
      const folder = target.runFolder ?? (await latestRunFolder(await problemOf(target)));
      const record = folder && (await resumeRun(runs, folder));
      if (record) await dashboard.show(record, true);
    }),
    'ceopt.continueFrom': onTarget(async (target: Target): Promise<void> => {
      const folder = await runToContinue(target);
      const record = folder && (await continueWithBudget(runs, folder));
      if (record) await dashboard.show(record, true);
    }),
    'ceopt.newProblem': (): Promise<void> => createProblem(extensionUri),
    'ceopt.showWorkbench'(argument: unknown): Promise<void> {
      const { uri } = toTarget(argument);
      return dashboard.show(uri && runs.of(uri), false);
    },
  };
}
