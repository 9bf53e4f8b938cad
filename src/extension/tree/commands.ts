import { basename } from 'node:path';
import * as vscode from 'vscode';
import { deleteRun } from '../../runner/store/delete-run.js';
import { renameRun, type UnreadableRun } from '../../runner/store/read.js';
import { rerunRequest } from '../../runner/store/rerun.js';
import { removeWhenUnlocked } from '../../system/locked-files.js';
import { askForEntry, type CommandHandler } from '../commands.js';
import type { DashboardPanel } from '../dashboard/panel.js';
import { getReadyToRun } from '../runs/readiness.js';
import type { Runs } from '../runs/runs.js';
import { settingsFor } from '../runs/settings.js';
import { runLabel } from '../runs/wording.js';
import { cleanRuns } from './clean.js';
import type { RunTree } from './provider.js';
import type { RunNode, TreeNode } from './scan.js';

function isDeletable(node: TreeNode): node is RunNode | UnreadableRun {
  return 'fault' in node || ('header' in node && node.header.state !== 'running');
}

/** The commands of a run's entry in the view, by id. */
export function runCommands(
  tree: RunTree,
  runs: Runs,
  dashboard: DashboardPanel,
): Record<string, CommandHandler> {
  async function rename({ folder, name }: RunNode): Promise<void> {
    const value = await vscode.window.showInputBox({
      prompt: 'Name of the run. Leave it empty to show when it began.',
      value: name,
    });
    if (value !== undefined) await renameRun(folder, value);
    tree.reread();
  }

  function forget(folder: string): void {
    dashboard.forget(folder);
    const record = runs.inFolder(folder);
    if (record) runs.forget(record);
  }

  async function clean(): Promise<void> {
    await runs.whenStored();
    await cleanRuns(forget).finally((): void => tree.reread());
  }

  async function remove(clicked: TreeNode, selected: TreeNode[] = [clicked]): Promise<void> {
    const doomed = selected.filter(isDeletable);
    const [first] = doomed;
    if (!first) return;
    const label = 'fault' in first ? basename(first.folder) : runLabel(first);
    const question = doomed.length > 1 ? `Delete ${doomed.length} runs?` : `Delete the run "${label}"?`;
    const options = { modal: true, detail: 'This cannot be undone.' };
    if (!(await vscode.window.showWarningMessage(question, options, 'Delete'))) return;
    // A run that has only just ended still has its files open.
    await runs.whenStored();
    try {
      for (const { folder } of doomed) {
        // It refuses a run that was resumed while the question was open.
        await deleteRun(folder);
        await removeWhenUnlocked(folder);
        forget(folder);
      }
    } finally {
      tree.reread();
    }
  }

  async function rerun(run: RunNode): Promise<void> {
    const { file, changed } = run;
    if (!(await getReadyToRun())) return;
    await dashboard.show(runs.start(await rerunRequest(run), await settingsFor(file)), true);
    if (changed.length === 0) return;
    void vscode.window.showInformationMessage(
      `The result may differ, as this has changed since that run: ${changed.join(', ')}.`,
    );
  }

  // An entry that is being redrawn arrives as nothing.
  const onEntry =
    <Entry>(act: (entry: Entry, selected?: Entry[]) => Promise<void>): CommandHandler =>
    (entry: unknown, selected: unknown): unknown =>
      entry ? act(entry as Entry, (selected as Entry[] | undefined)?.filter(Boolean)) : askForEntry();
  return {
    'ceopt.openRun': onEntry(({ folder }: { folder: string }): Promise<void> => dashboard.showStored(folder)),
    'ceopt.renameRun': onEntry(rename),
    'ceopt.deleteRun': onEntry(remove),
    'ceopt.rerun': onEntry(rerun),
    'ceopt.clean': clean,
    'ceopt.refresh': tree.refresh,
  };
}
