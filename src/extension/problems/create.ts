import { existsSync } from 'node:fs';
import { homedir } from 'node:os';
import * as vscode from 'vscode';
import { PROBLEM_SUFFIX } from '../../protocol/problem-file.js';
import { listStarters, type Starter, withSuffix } from '../../starters/catalog.js';
import { copyStarter } from '../../starters/copy.js';
import { whyNameIsUnusable } from './file-name.js';
import { fileName } from './find.js';

type Item = vscode.QuickPickItem & { starter?: Starter };

async function askInFolder(folder: vscode.Uri, suggestion: string): Promise<vscode.Uri | undefined> {
  const uriOf = (name: string): vscode.Uri => vscode.Uri.joinPath(folder, withSuffix(name));
  const name = await vscode.window.showInputBox({
    prompt: `Name of the new problem file in ${fileName(folder)}`,
    value: withSuffix(suggestion),
    valueSelection: [0, suggestion.length],
    validateInput(text: string): string | undefined {
      if (withSuffix(text) === PROBLEM_SUFFIX) return 'Give the file a name.';
      const fault = whyNameIsUnusable(withSuffix(text));
      return fault ?? (existsSync(uriOf(text).fsPath) ? `${withSuffix(text)} already exists.` : undefined);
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

function itemsOf(starters: Starter[]): Item[] {
  return starters.flatMap((starter: Starter, i: number): Item[] => {
    const item = { label: starter.title, detail: starter.summary, starter };
    if (starter.group === starters[i - 1]?.group) return [item];
    return [{ label: starter.group, kind: vscode.QuickPickItemKind.Separator }, item];
  });
}

export async function createProblem(extensionUri: vscode.Uri): Promise<void> {
  const chosen = await vscode.window.showQuickPick(itemsOf(listStarters(extensionUri.fsPath)), {
    placeHolder: 'Template or example to start from',
    matchOnDetail: true,
  });
  if (!chosen?.starter) return;
  const uri = await askForFile(chosen.starter.name);
  if (!uri) return;
  copyStarter(chosen.starter.file, uri.fsPath);
  await vscode.window.showTextDocument(uri, { preview: false });
}
