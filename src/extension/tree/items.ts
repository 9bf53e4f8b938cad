import { basename, posix } from 'node:path';
import * as vscode from 'vscode';
import { formatCount, formatSeconds, formatValue, shorten } from '../../protocol/format.js';
import type { UnreadableRun } from '../../runner/store/read.js';
import { fileName, problemLabel } from '../problems/find.js';
import { answerOf, type RunStatus, runLabel, STATUS_ICONS, statusOf } from '../runs/wording.js';
import { idOf } from './reconcile.js';
import type { ProblemNode, RunNode, TreeNode } from './scan.js';

const COLOURS: Partial<Record<RunStatus, string>> = {
  converged: 'testing.iconPassed',
  infeasible: 'list.warningForeground',
  interrupted: 'list.warningForeground',
  failed: 'list.errorForeground',
};

function iconOf(status: RunStatus): vscode.ThemeIcon {
  const colour = COLOURS[status];
  return new vscode.ThemeIcon(STATUS_ICONS[status], colour ? new vscode.ThemeColor(colour) : undefined);
}

function joined(separator: string, ...parts: (string | false | undefined)[]): string {
  return parts.filter(Boolean).join(separator);
}

function problemItem({ uri, isMissing, runs }: ProblemNode): vscode.TreeItem {
  const { Expanded, None } = vscode.TreeItemCollapsibleState;
  const folder = posix.dirname(problemLabel(uri));
  return {
    label: fileName(uri),
    description: joined(' · ', folder !== '.' && folder, isMissing && 'file missing'),
    tooltip: uri.fsPath,
    iconPath: new vscode.ThemeIcon('target'),
    collapsibleState: runs.length > 0 ? Expanded : None,
    contextValue: isMissing ? 'missing' : 'problem',
    command: isMissing ? undefined : { command: 'vscode.open', title: 'Open problem', arguments: [uri] },
  };
}

function runDetails({ header, changed, folder }: RunNode): string {
  const { startedAt, seconds, method, seed, options, headline } = header;
  return joined(
    '\n',
    headline.message && shorten(headline.message, 300),
    `${new Date(startedAt).toLocaleString()}, ${formatSeconds(seconds)}, ${formatCount(headline.evaluations ?? 0, 'evaluation')}`,
    method && `Method ${method}, seed ${seed}`,
    Object.keys(options).length > 0 && `Options ${formatValue(options)}`,
    changed.length > 0 && `Changed since this run: ${changed.join(', ')}`,
    folder,
  );
}

function runItem(run: RunNode): vscode.TreeItem {
  const { folder, header, changed, isOwn } = run;
  const status = statusOf(header);
  const label = runLabel(run);
  const isChanged = changed.length > 0;
  const seed = header.seed !== undefined && `seed ${header.seed}`;
  const description = joined(' · ', answerOf(header.headline), isChanged && 'source changed', status, seed);
  return {
    // A narrow view cuts the description off.
    label: isChanged ? `${label} *` : label,
    description,
    tooltip: runDetails(run),
    accessibilityInformation: { label: `${label}, ${description}` },
    iconPath: iconOf(status),
    contextValue: status !== 'running' ? 'run' : isOwn ? 'running' : 'runningElsewhere',
    command: { command: 'ceopt.openRun', title: 'Open run', arguments: [{ folder }] },
  };
}

function unreadableItem({ folder, fault }: UnreadableRun): vscode.TreeItem {
  return {
    label: 'Unreadable run',
    description: basename(folder),
    tooltip: `${fault}\n${folder}`,
    accessibilityInformation: { label: `Unreadable run ${basename(folder)}. ${fault}` },
    iconPath: iconOf('infeasible'),
    contextValue: 'unreadable',
    command: { command: 'ceopt.openRun', title: 'Open run', arguments: [{ folder }] },
  };
}

export function treeItemOf(node: TreeNode): vscode.TreeItem {
  const item = 'uri' in node ? problemItem(node) : 'fault' in node ? unreadableItem(node) : runItem(node);
  return { ...item, id: idOf(node) };
}
