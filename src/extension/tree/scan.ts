import { existsSync } from 'node:fs';
import * as vscode from 'vscode';
import { changesSince } from '../../runner/store/changes.js';
import { listRuns, type StoredRun, type UnreadableRun } from '../../runner/store/read.js';
import type { RunRecord } from '../../runner/store/run-record.js';
import { pathKey } from '../path-key.js';
import { newestFirst } from '../runs/stored.js';
import type { Places } from './search.js';

export interface RunNode extends StoredRun {
  /** The files of its source that have changed since. */
  changed: string[];
  /** Whether this window is making it. */
  isOwn: boolean;
}

export interface ProblemNode {
  uri: vscode.Uri;
  isMissing: boolean;
  runs: RunNode[];
}

export type TreeNode = ProblemNode | RunNode | UnreadableRun;

/** The problems with their runs, and after them the runs that cannot be read. */
export async function scanPlaces(
  { problems: uris, runsFolders }: Places,
  own: RunRecord[],
): Promise<(ProblemNode | UnreadableRun)[]> {
  const found = new Map<string, StoredRun | UnreadableRun>();
  for (const runsFolder of runsFolders) {
    for (const run of await listRuns(runsFolder)) found.set(pathKey(run.folder), run);
  }
  // What this window knows of its own runs is newer than the disk.
  for (const { folder, file, header } of own) {
    const name = (found.get(pathKey(folder)) as StoredRun | undefined)?.name;
    found.set(pathKey(folder), { folder, file, header, name });
  }

  const problems = new Map<string, ProblemNode>();
  function problemAt(file: string): ProblemNode {
    const node = problems.get(pathKey(file)) ?? {
      uri: vscode.Uri.file(file),
      isMissing: !existsSync(file),
      runs: [],
    };
    problems.set(pathKey(file), node);
    return node;
  }
  const changes = new Map<string, string[]>();
  async function changesTo(run: StoredRun): Promise<string[]> {
    const key = JSON.stringify([run.file, run.header.source]);
    const changed = changes.get(key) ?? (await changesSince(run));
    changes.set(key, changed);
    return changed;
  }

  const unreadable: UnreadableRun[] = [];
  for (const uri of uris) problemAt(uri.fsPath);
  for (const run of found.values()) {
    const isOwn = own.some((record: RunRecord): boolean => record.folder === run.folder);
    if ('fault' in run) unreadable.push(run);
    else problemAt(run.file).runs.push({ ...run, changed: await changesTo(run), isOwn });
  }
  for (const { runs } of problems.values()) runs.sort(newestFirst);
  return [...problems.values(), ...unreadable];
}
