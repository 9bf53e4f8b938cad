import * as vscode from 'vscode';
import type { RunRecord } from '../../runner/store/run-record.js';
import { pathKey } from '../path-key.js';
import { watchChanges } from '../runs/watch-changes.js';

interface Watched {
  record: RunRecord;
  changes: string[];
  watch?: vscode.Disposable;
}

/** What has changed since each run that a lens speaks of. Only problems in view are watched. */
export class ShownChanges implements vscode.Disposable {
  private readonly byProblem = new Map<string, Watched>();
  private readonly listening = vscode.window.onDidChangeVisibleTextEditors((): void => this.watchVisible());

  constructor(private readonly onChange: () => void) {}

  /** As far as is known. The first call for a run starts to find out. */
  of(record: RunRecord): string[] {
    const key = pathKey(record.file);
    const known = this.byProblem.get(key);
    if (known?.record === record) return known.changes;
    known?.watch?.dispose();
    this.byProblem.set(key, { record, changes: [] });
    this.watchVisible();
    return [];
  }

  dispose(): void {
    this.listening.dispose();
    for (const { watch } of this.byProblem.values()) watch?.dispose();
  }

  private watchVisible(): void {
    const visible = vscode.window.visibleTextEditors.map(({ document }: vscode.TextEditor): string =>
      pathKey(document.uri.fsPath),
    );
    for (const [key, watched] of this.byProblem) {
      if (visible.includes(key)) {
        const onChange = (changes: string[]): void => {
          watched.changes = changes;
          this.onChange();
        };
        watched.watch ??= watchChanges(watched.record, onChange, watched.changes);
      } else {
        watched.watch?.dispose();
        watched.watch = undefined;
      }
    }
  }
}
