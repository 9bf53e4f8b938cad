import { basename, dirname } from 'node:path';
import * as vscode from 'vscode';
import { formatCount } from '../../protocol/format.js';
import { chooseRuns } from '../../runner/store/choose-runs.js';
import { deleteRun } from '../../runner/store/delete-run.js';
import { type FoundRun, findRuns } from '../../runner/store/find-runs.js';
import { runsFolderOf } from '../../runner/store/folders.js';
import { formatBytes } from '../../system/format-bytes.js';
import { pathKey } from '../path-key.js';
import { findProblems, problemLabel } from '../problems/find.js';
import { answerOf, runLabel, STATUS_ICONS, statusOf, withoutIcons } from '../runs/wording.js';

type RunItem = vscode.QuickPickItem & { run: FoundRun };

/** Such as `3 runs (1.2 MB)`. */
function formatTotal(runs: FoundRun[]): string {
  const bytes = runs.reduce((sum: number, run: FoundRun): number => sum + run.bytes, 0);
  return `${formatCount(runs.length, 'run')} (${formatBytes(bytes)})`;
}

/** Those in the workspace's folders, and beside the problems that are open from elsewhere. Newest first. */
async function findAllRuns(): Promise<FoundRun[]> {
  const folders = (vscode.workspace.workspaceFolders ?? [])
    .filter(({ uri }: vscode.WorkspaceFolder): boolean => uri.scheme === 'file')
    .map(({ uri }: vscode.WorkspaceFolder): string => uri.fsPath);
  const stores = (await findProblems()).map(({ fsPath }: vscode.Uri): string => runsFolderOf(fsPath));
  const found = new Map<string, FoundRun>();
  for (const root of new Set([...folders, ...stores]))
    for (const run of await findRuns(root)) found.set(pathKey(run.folder), run);
  return [...found.values()].sort((a: FoundRun, b: FoundRun): number => b.lastRanAt - a.lastRanAt);
}

function toItem(run: FoundRun): RunItem {
  const size = formatBytes(run.bytes);
  if ('fault' in run) {
    const label = `$(warning) ${withoutIcons(run.name ?? basename(run.folder))}`;
    const place = withoutIcons(vscode.workspace.asRelativePath(dirname(run.folder)));
    return { label, description: `${size} · damaged · ${place}`, run };
  }
  const status = statusOf(run.header);
  const facts = [size, problemLabel(vscode.Uri.file(run.file)), answerOf(run.header.headline), status];
  return {
    label: `$(${STATUS_ICONS[status]}) ${withoutIcons(runLabel(run))}`,
    description: withoutIcons(facts.filter(Boolean).join(' · ')),
    run,
  };
}

async function pickRuns(found: FoundRun[]): Promise<FoundRun[]> {
  const { chosen: deletable, spared } = chooseRuns(found, { all: true, includeNamed: true });
  const reasons = new Set(spared.map(({ reason }: { reason: string }): string => reason));
  const unlisted = spared.length > 0 ? ` Not listed: ${spared.length} (${[...reasons].join(', ')}).` : '';
  if (deletable.length === 0) {
    void vscode.window.showInformationMessage(`There is no stored run to delete.${unlisted}`);
    return [];
  }
  const picked = await vscode.window.showQuickPick(deletable.map(toItem), {
    title: `Clean up ${formatTotal(deletable)}`,
    placeHolder: `Tick the runs to delete.${unlisted}`,
    canPickMany: true,
    matchOnDescription: true,
  });
  return (picked ?? []).map(({ run }: RunItem): FoundRun => run);
}

async function confirm(doomed: FoundRun[]): Promise<boolean> {
  const named = doomed.flatMap(({ name }: FoundRun): string[] => (name ? [`"${name}"`] : []));
  const among = named.length > 0 ? `You have named ${named.length} of them, such as ${named[0]}. ` : '';
  const options = { modal: true, detail: `${among}Their evaluations are lost, and this cannot be undone.` };
  return Boolean(await vscode.window.showWarningMessage(`Delete ${formatTotal(doomed)}?`, options, 'Delete'));
}

/** Lists the stored runs with their sizes, and deletes those that the user picks and confirms. */
export async function cleanRuns(onDeleted: (folder: string) => void): Promise<void> {
  const search = { location: vscode.ProgressLocation.Window, title: 'Measuring the stored runs' };
  const doomed = await pickRuns(await vscode.window.withProgress(search, findAllRuns));
  if (doomed.length === 0 || !(await confirm(doomed))) return;
  const deleted: FoundRun[] = [];
  const faults: string[] = [];
  let keptFolders = 0;
  for (const run of doomed) {
    try {
      if ((await deleteRun(run.folder)).length > 0) keptFolders++;
      deleted.push(run);
      onDeleted(run.folder);
    } catch (error) {
      faults.push(`${basename(run.folder)}: ${(error as Error).message}`);
    }
  }
  const kept = keptFolders > 0 ? ` Your own files were left in ${formatCount(keptFolders, 'folder')}.` : '';
  if (deleted.length > 0)
    void vscode.window.showInformationMessage(`Deleted ${formatTotal(deleted)}.${kept}`);
  if (faults.length > 0)
    void vscode.window.showErrorMessage(
      `${formatCount(faults.length, 'run')} could not be deleted. ${faults[0]}`,
    );
}
