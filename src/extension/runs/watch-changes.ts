import { isDeepStrictEqual } from 'node:util';
import * as vscode from 'vscode';
import { changesSince, type RunOfFile } from '../../runner/store/changes.js';

/** The editor's watchers miss data outside the workspace, and in excluded folders. A look only reads files' times. */
const SHORTEST_PAUSE_MS = 1000;
/** So that one very slow look does not hide a change for minutes. */
const LONGEST_PAUSE_MS = 15_000;
/** A source of thousands of files is looked at less often. */
const PAUSE_PER_LOOK = 20;

/**
 * Follows what has changed since a run was made. `onChange` gets each list that differs from the one before, the
 * first being `shown`: so it is called soon for a run that is out of date already.
 */
export function watchChanges(
  record: RunOfFile,
  onChange: (changes: string[]) => void,
  shown: string[] = [],
): vscode.Disposable {
  let known = shown;
  let timer: NodeJS.Timeout | undefined;
  let latestLook = 0;

  async function look(): Promise<void> {
    clearTimeout(timer);
    const [ownLook, startedAt] = [++latestLook, performance.now()];
    const changes = await changesSince(record);
    if (ownLook !== latestLook) return;
    const pause = Math.min(LONGEST_PAUSE_MS, PAUSE_PER_LOOK * (performance.now() - startedAt));
    timer = setTimeout(look, Math.max(SHORTEST_PAUSE_MS, pause));
    if (isDeepStrictEqual(changes, known)) return;
    known = changes;
    onChange(changes);
  }

  void look();
  return vscode.Disposable.from(vscode.workspace.onDidSaveTextDocument(look), {
    dispose(): void {
      latestLook++;
      clearTimeout(timer);
    },
  });
}
