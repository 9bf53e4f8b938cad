import * as vscode from 'vscode';
import { fileName, findProblems, PROBLEM_GLOB, problemLabel } from './find.js';

interface ProblemItem extends vscode.QuickPickItem {
  uri?: vscode.Uri;
}

const NEW_PROBLEM: ProblemItem = { label: '$(add) New problem…' };

function toItem(uri: vscode.Uri): ProblemItem {
  const path = problemLabel(uri);
  return { uri, label: fileName(uri), description: path.slice(0, Math.max(0, path.lastIndexOf('/'))) };
}

/** Asks for one of the workspace's problems. The list follows the files while it is open. */
export function pickProblem(): Promise<vscode.Uri | undefined> {
  const picker = vscode.window.createQuickPick<ProblemItem>();
  const watcher = vscode.workspace.createFileSystemWatcher(PROBLEM_GLOB, false, true, false);
  let latestSearch = 0;
  async function refresh(): Promise<void> {
    const search = ++latestSearch;
    const problems = await findProblems();
    if (search !== latestSearch) return;
    picker.items = [...problems.map(toItem), NEW_PROBLEM];
    picker.placeholder = problems.length > 0 ? 'Problem to optimize' : 'No *.ceopt.ts file in this workspace';
    picker.busy = false;
  }
  watcher.onDidCreate(refresh);
  watcher.onDidDelete(refresh);
  picker.matchOnDescription = picker.busy = true;
  picker.show();
  return new Promise<vscode.Uri | undefined>(
    (resolve: (uri: vscode.Uri | undefined) => void, reject: (error: unknown) => void): void => {
      refresh().catch(reject);
      picker.onDidHide((): void => resolve(undefined));
      picker.onDidAccept((): void => {
        const [item] = picker.selectedItems;
        if (item === NEW_PROBLEM) void vscode.commands.executeCommand('ceopt.newProblem');
        if (item) resolve(item.uri);
      });
    },
  ).finally((): void => {
    latestSearch++;
    watcher.dispose();
    picker.dispose();
  });
}
