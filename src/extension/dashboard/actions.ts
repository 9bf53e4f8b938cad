import * as vscode from 'vscode';
import type { Action } from '../../protocol/dashboard/messages.js';
import type { RunRecord } from '../../runner/store/run-record.js';
import type { Runs } from '../runs/runs.js';

/** Opens a file beside the dashboard, not over it. */
async function openBeside(panel: vscode.WebviewPanel, file: string, at?: vscode.Position): Promise<void> {
  const other = vscode.window.tabGroups.all.find(
    (group: vscode.TabGroup): boolean => group.viewColumn !== panel.viewColumn,
  );
  await vscode.window.showTextDocument(vscode.Uri.file(file), {
    viewColumn: other?.viewColumn ?? vscode.ViewColumn.Beside,
    selection: at && new vscode.Range(at, at),
  });
}

export async function performAction(
  action: Exclude<Action, 'openOutput'>,
  record: RunRecord | undefined,
  panel: vscode.WebviewPanel,
  runs: Runs,
): Promise<unknown> {
  const uri = record && vscode.Uri.file(record.file);
  switch (action) {
    case 'optimize':
      return uri
        ? vscode.commands.executeCommand('ceopt.optimizeCurrent', uri)
        : vscode.commands.executeCommand('ceopt.optimize');
    case 'stop':
      return record && runs.stop(record);
    case 'resume':
    case 'continueFrom':
      return (
        record &&
        vscode.commands.executeCommand(`ceopt.${action}`, { file: record.file, folder: record.folder })
      );
    case 'newProblem':
      return vscode.commands.executeCommand('ceopt.newProblem');
    case 'openProblem':
      return record && openBeside(panel, record.file);
    case 'openFailure': {
      const { file, line = 1, column = 1 } = record?.view.failure ?? {};
      return (
        file && openBeside(panel, file, new vscode.Position(Math.max(0, line - 1), Math.max(0, column - 1)))
      );
    }
  }
}
