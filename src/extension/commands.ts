import * as vscode from 'vscode';
import type { DashboardPanel } from './dashboard/panel.js';
import { createProblem } from './problems/create.js';
import { isProblem, problemLabel } from './problems/find.js';
import { pickProblem } from './problems/pick.js';
import type { RunRecord } from './runs/run-record.js';
import type { Runs } from './runs/runs.js';

async function explainTrust(): Promise<void> {
  const choice = await vscode.window.showWarningMessage(
    "Optimizing runs the problem's code, so it needs a trusted workspace.",
    'Manage Workspace Trust',
  );
  if (choice) await vscode.commands.executeCommand('workbench.trust.manage');
}

/** The child reads files from the disk, and any of them may be imported or read by the problem. */
async function saveEdits(): Promise<boolean> {
  await vscode.workspace.saveAll(false);
  const unsaved = vscode.workspace.textDocuments.find(
    ({ isDirty, uri }: vscode.TextDocument): boolean => isDirty && uri.scheme === 'file',
  );
  if (!unsaved) return true;
  const message = `${problemLabel(unsaved.uri)} could not be saved, so a run would not see its edits.`;
  return (await vscode.window.showWarningMessage(message, 'Optimize anyway')) !== undefined;
}

async function pickRun(records: RunRecord[]): Promise<RunRecord | undefined> {
  if (records.length === 0) void vscode.window.showInformationMessage('No optimization is running.');
  if (records.length <= 1) return records[0];
  const items = records.map((record: RunRecord): { label: string; record: RunRecord } => ({
    label: record.view.fileLabel,
    record,
  }));
  return (await vscode.window.showQuickPick(items, { placeHolder: 'Run to stop' }))?.record;
}

export function registerCommands(
  extensionUri: vscode.Uri,
  runs: Runs,
  dashboard: DashboardPanel,
): vscode.Disposable {
  async function optimize(uri: vscode.Uri): Promise<void> {
    // Not awaited: a command that waits for a notification stays busy until it is dismissed.
    if (!vscode.workspace.isTrusted) return void explainTrust();
    if (await saveEdits()) await dashboard.show(runs.start(uri, problemLabel(uri)), true);
  }

  async function optimizePicked(): Promise<void> {
    const uri = await pickProblem();
    if (!uri) return;
    const [editor] = vscode.window.visibleTextEditors;
    await vscode.window.showTextDocument(uri, { viewColumn: editor?.viewColumn ?? vscode.ViewColumn.One });
    await optimize(uri);
  }

  function currentProblem(): vscode.Uri | undefined {
    const { activeTextEditor, visibleTextEditors } = vscode.window;
    const visible = visibleTextEditors.map(({ document }: vscode.TextEditor): vscode.Uri => document.uri);
    return [dashboard.focusedProblem, activeTextEditor?.document.uri, ...visible].find(isProblem);
  }

  const commands: Record<string, (uri?: vscode.Uri) => Promise<void>> = {
    'ceopt.optimizeCurrent'(uri?: vscode.Uri): Promise<void> {
      const problem = isProblem(uri) ? uri : currentProblem();
      return problem ? optimize(problem) : optimizePicked();
    },
    'ceopt.optimize': optimizePicked,
    async 'ceopt.stop'(uri?: vscode.Uri): Promise<void> {
      const record = uri ? runs.of(uri) : await pickRun(runs.active);
      if (record) runs.stop(record);
    },
    'ceopt.newProblem': (): Promise<void> => createProblem(extensionUri),
    'ceopt.showWorkbench': (uri?: vscode.Uri): Promise<void> => dashboard.show(uri && runs.of(uri), false),
  };
  return vscode.Disposable.from(
    ...Object.keys(commands).map(
      (id: string): vscode.Disposable =>
        vscode.commands.registerCommand(
          id,
          (target: unknown): Promise<void> => commands[id](target instanceof vscode.Uri ? target : undefined),
        ),
    ),
  );
}
