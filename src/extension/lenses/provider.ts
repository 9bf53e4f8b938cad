import * as vscode from 'vscode';
import type { RunRecord } from '../runs/run-record.js';
import type { Runs } from '../runs/runs.js';
import { findObjective } from './find-objective.js';
import { runTitle } from './run-title.js';

const PROGRESS_MS = 500;

export class LensProvider implements vscode.CodeLensProvider {
  private readonly changed = new vscode.EventEmitter<void>();
  readonly onDidChangeCodeLenses = this.changed.event;
  private readonly offsets = new WeakMap<vscode.TextDocument, { version: number; offset?: number }>();
  private readonly announced = new WeakMap<RunRecord, string>();
  private timer: NodeJS.Timeout | undefined;

  constructor(private readonly runs: Runs) {
    runs.onDidChange((record: RunRecord): void => {
      if (this.announced.get(record) !== record.view.status) this.refresh();
      this.announced.set(record, record.view.status);
    });
  }

  provideCodeLenses(document: vscode.TextDocument): vscode.CodeLens[] {
    const offset = this.objectiveOffset(document);
    const record = this.runs.of(document.uri);
    // The editor asks only after a quiet spell, longer on a busy machine, so steady news would starve it.
    // Progress is therefore announced once each time it has asked.
    if (record?.isActive) this.timer ??= setTimeout((): void => this.refresh(), PROGRESS_MS);
    // A run keeps its Stop whatever happens to the text.
    if (offset === undefined && !record?.isActive) return [];
    const { range } = document.lineAt(document.positionAt(offset ?? 0));
    const lens = (title: string, command: string, tooltip: string): vscode.CodeLens =>
      new vscode.CodeLens(range, { title, command, tooltip, arguments: [document.uri] });
    const action = record?.isActive
      ? lens('$(debug-stop) Stop', 'ceopt.stop', 'End the run and keep the best point')
      : lens('$(play) Optimize', 'ceopt.optimizeCurrent', 'Save all files and solve this problem');
    if (!record) return [action];
    const tooltip = record.view.failure?.message ?? record.view.result?.message ?? 'Show the run';
    return [action, lens(runTitle(record.view), 'ceopt.showWorkbench', tooltip)];
  }

  private objectiveOffset(document: vscode.TextDocument): number | undefined {
    if (this.offsets.get(document)?.version !== document.version) {
      this.offsets.set(document, { version: document.version, offset: findObjective(document.getText()) });
    }
    return this.offsets.get(document)?.offset;
  }

  private refresh(): void {
    clearTimeout(this.timer);
    this.timer = undefined;
    this.changed.fire();
  }
}
