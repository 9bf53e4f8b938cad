import * as vscode from 'vscode';
import { problemLabel } from '../problems/find.js';

async function explainTrust(): Promise<void> {
  const choice = await vscode.window.showWarningMessage(
    "This runs the problem's code, so it needs a trusted workspace.",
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
  return (await vscode.window.showWarningMessage(message, 'Run anyway')) !== undefined;
}

/** Whether a problem's code may run now. Where it may not, the user has been told why. */
export async function getReadyToRun(): Promise<boolean> {
  if (vscode.workspace.isTrusted) return saveEdits();
  // Not awaited: a command that waits for a notification stays busy until it is dismissed.
  void explainTrust();
  return false;
}
