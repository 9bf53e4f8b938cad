import * as vscode from 'vscode';
import { PROBLEM_SUFFIX } from '../../protocol/problem-file.js';

export const PROBLEM_GLOB = `**/*${PROBLEM_SUFFIX}`;

export function isProblem(uri: vscode.Uri | undefined): uri is vscode.Uri {
  return uri?.scheme === 'file' && uri.path.endsWith(PROBLEM_SUFFIX);
}

/** The problem in the active editor, or else in another that is visible. */
export function problemInView(): vscode.Uri | undefined {
  const { activeTextEditor, visibleTextEditors } = vscode.window;
  const visible = visibleTextEditors.map(({ document }: vscode.TextEditor): vscode.Uri => document.uri);
  return [activeTextEditor?.document.uri, ...visible].find(isProblem);
}

export function fileName(uri: vscode.Uri): string {
  return uri.path.slice(uri.path.lastIndexOf('/') + 1);
}

/** The path from the workspace folder, led by that folder's name where there are several. */
export function problemLabel(uri: vscode.Uri): string {
  return vscode.workspace.getWorkspaceFolder(uri) ? vscode.workspace.asRelativePath(uri) : fileName(uri);
}

/** The problems in the workspace's folders, and those open from elsewhere. */
export async function findProblems(): Promise<vscode.Uri[]> {
  const found = await vscode.workspace.findFiles(PROBLEM_GLOB, '**/{node_modules,.git,.ceopt}/**');
  const outside = vscode.workspace.textDocuments
    .map((document: vscode.TextDocument): vscode.Uri => document.uri)
    .filter((uri: vscode.Uri): boolean => isProblem(uri) && !vscode.workspace.getWorkspaceFolder(uri));
  return [...found, ...outside].sort((a: vscode.Uri, b: vscode.Uri): number => a.path.localeCompare(b.path));
}
