import * as vscode from 'vscode';
import { isCutShort } from '../../protocol/dashboard/run-view.js';
import type { RunRecord } from '../../runner/store/run-record.js';
import { PROGRESS_MS } from '../runs/progress.js';
import type { Runs } from '../runs/runs.js';
import { isRareEventFile } from './guess-objective.js';
import { runTitle, runTooltip } from './run-title.js';
import { ShownChanges } from './shown-changes.js';

/** The editor forgets an announcement when the focus leaves the text before it has asked. */
const REMINDER_MS = 3000;

interface Reading {
  version: number;
  offset: number | undefined;
  isRareEvent: boolean;
}

export class LensProvider implements vscode.CodeLensProvider, vscode.Disposable {
  private readonly changed = new vscode.EventEmitter<void>();
  readonly onDidChangeCodeLenses = this.changed.event;
  private readonly readings = new WeakMap<vscode.TextDocument, Reading>();
  private readonly announced = new WeakMap<RunRecord, string>();
  private readonly changes = new ShownChanges((): void => this.refresh());
  private timer: NodeJS.Timeout | undefined;
  private refreshedAt = 0;

  constructor(private readonly runs: Runs) {
    runs.onDidChange((record: RunRecord): void => {
      const isOverdue = performance.now() - this.refreshedAt > REMINDER_MS;
      if (this.announced.get(record) !== record.view.status || !record.isActive || isOverdue) this.refresh();
      this.announced.set(record, record.view.status);
    });
  }

  async provideCodeLenses(document: vscode.TextDocument): Promise<vscode.CodeLens[]> {
    const { offset, isRareEvent } = await this.read(document);
    const record = this.runs.of(document.uri);
    // The editor asks only after a quiet spell, longer on a busy machine, so steady news would starve it.
    // Progress is therefore announced once each time it has asked.
    if (record?.isActive) this.timer ??= setTimeout((): void => this.refresh(), PROGRESS_MS);
    // A run keeps its Stop whatever happens to the text.
    if (offset === undefined && !record?.isActive) return [];
    const { range } = document.lineAt(document.positionAt(offset ?? 0));
    const lens = (title: string, command: string, tooltip: string): vscode.CodeLens =>
      new vscode.CodeLens(range, { title, command, tooltip, arguments: [document.uri] });
    const start =
      isRareEvent || record?.view.estimate
        ? lens(
            '$(play) Estimate',
            'ceopt.optimizeCurrent',
            "Save all files and estimate this event's probability",
          )
        : lens('$(play) Optimize', 'ceopt.optimizeCurrent', 'Save all files and solve this problem');
    const resume = lens(
      '$(debug-continue) Resume',
      'ceopt.resume',
      'Go on from the last finished evaluation',
    );
    const actions = record?.isActive
      ? [lens('$(debug-stop) Stop', 'ceopt.stop', 'End the run and keep what it has found')]
      : [
          start,
          ...(record && isCutShort(record.view) ? [resume] : []),
          lens('Debug', 'ceopt.debug', 'Stop in this function, at the point that threw or else the best one'),
        ];
    if (!record) return actions;
    const changes = this.changes.of(record);
    const tooltip = runTooltip(record.view, record.header.headline.message, changes);
    return [...actions, lens(runTitle(record.view, changes), 'ceopt.showWorkbench', tooltip)];
  }

  dispose(): void {
    this.changes.dispose();
  }

  private async read(document: vscode.TextDocument): Promise<Reading> {
    const { findObjective } = await import('../source-reader.js');
    const known = this.readings.get(document);
    if (known?.version === document.version) return known;
    const text = document.getText();
    const reading = {
      version: document.version,
      offset: findObjective(text),
      isRareEvent: isRareEventFile(text),
    };
    this.readings.set(document, reading);
    return reading;
  }

  private refresh(): void {
    clearTimeout(this.timer);
    this.timer = undefined;
    this.refreshedAt = performance.now();
    this.changed.fire();
  }
}
