import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import * as vscode from 'vscode';

/** Which run the dashboard showed. In a file, since a window that reloads may not get to save its state. */
export class LastShown {
  private readonly path: string;

  constructor(context: vscode.ExtensionContext) {
    this.path = vscode.Uri.joinPath(context.storageUri ?? context.globalStorageUri, 'shown-run').fsPath;
  }

  get(): string | undefined {
    try {
      return readFileSync(this.path, 'utf8');
    } catch {
      return undefined;
    }
  }

  set(runFolder: string): void {
    try {
      mkdirSync(dirname(this.path), { recursive: true });
      writeFileSync(this.path, runFolder);
    } catch {
      // The run is still in the list of runs.
    }
  }
}
