import { existsSync } from 'node:fs';
import { homedir } from 'node:os';
import * as vscode from 'vscode';
import { fileName, PROBLEM_SUFFIX } from './find.js';

const TEMPLATES = [
  { label: 'Function', detail: 'Minimize a function of a few bounded variables', name: 'function' },
  { label: 'Constrained design', detail: 'Minimize a cost subject to inequalities', name: 'design' },
  { label: 'Curve fit', detail: "Fit a model's parameters to measurements", name: 'fit' },
];

function withSuffix(name: string): string {
  return name.trim().replace(/(\.ceopt)?(\.ts)?$/, '') + PROBLEM_SUFFIX;
}

async function askInFolder(folder: vscode.Uri, suggestion: string): Promise<vscode.Uri | undefined> {
  const uriOf = (name: string): vscode.Uri => vscode.Uri.joinPath(folder, withSuffix(name));
  const name = await vscode.window.showInputBox({
    prompt: `Name of the new problem file in ${fileName(folder)}`,
    value: withSuffix(suggestion),
    valueSelection: [0, suggestion.length],
    validateInput(text: string): string | undefined {
      if (withSuffix(text) === PROBLEM_SUFFIX) return 'Give the file a name.';
      if (/[<>:"/\\|?*]/.test(text)) return 'A name cannot hold any of < > : " / \\ | ? *';
      return existsSync(uriOf(text).fsPath) ? `${withSuffix(text)} already exists.` : undefined;
    },
  });
  return name === undefined ? undefined : uriOf(name);
}

async function askAnywhere(suggestion: string): Promise<vscode.Uri | undefined> {
  const defaultUri = vscode.Uri.joinPath(vscode.Uri.file(homedir()), withSuffix(suggestion));
  const chosen = await vscode.window.showSaveDialog({ defaultUri, title: 'New problem' });
  if (!chosen || chosen.path.endsWith(PROBLEM_SUFFIX)) return chosen;
  // The dialog has asked about replacing the chosen file, but not this one.
  const uri = chosen.with({ path: withSuffix(chosen.path) });
  if (existsSync(uri.fsPath)) throw new Error(`${uri.fsPath} already exists.`);
  return uri;
}

async function askForFile(suggestion: string): Promise<vscode.Uri | undefined> {
  const folders = vscode.workspace.workspaceFolders ?? [];
  if (folders.length === 0) return askAnywhere(suggestion);
  const folder = folders.length === 1 ? folders[0] : await vscode.window.showWorkspaceFolderPick();
  return folder && askInFolder(folder.uri, suggestion);
}

export async function createProblem(extensionUri: vscode.Uri): Promise<void> {
  const template = await vscode.window.showQuickPick(TEMPLATES, {
    placeHolder: 'Kind of problem to start from',
  });
  const uri = template && (await askForFile(template.name));
  if (!template || !uri) return;
  const source = vscode.Uri.joinPath(extensionUri, 'media', 'templates', `${template.name}.ts`);
  await vscode.workspace.fs.writeFile(uri, await vscode.workspace.fs.readFile(source));
  await vscode.window.showTextDocument(uri, { preview: false });
}
