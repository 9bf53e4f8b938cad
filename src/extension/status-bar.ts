import { basename } from 'node:path';
import * as vscode from 'vscode';
import { shorten } from '../protocol/format.js';
import { sinceWhen } from '../protocol/outlook.js';
import { PROBLEM_SUFFIX } from '../protocol/problem-file.js';
import type { RunRecord } from '../runner/store/run-record.js';
import { barOf, PROGRESS_MS, progressOf } from './runs/progress.js';
import type { Runs } from './runs/runs.js';
import { answerOf, STATUS_ICONS, statusOf, withoutIcons } from './runs/wording.js';

/** Quick enough to seem immediate, and gathers a burst of news into one drawing. */
const REDRAW_MS = 250;

/** Shows the newest run in progress, and afterwards how it ended. Nothing shows until something has run. */
export class StatusBar implements vscode.Disposable {
  private item: vscode.StatusBarItem | undefined;
  private last: RunRecord | undefined;
  private shown: RunRecord | undefined;
  private timer: NodeJS.Timeout | undefined;

  constructor(private readonly runs: Runs) {
    runs.onDidChange((record: RunRecord): void => {
      const isProgress = record.isActive && record === this.shown;
      if (!record.isActive) this.cancelDrawing();
      this.last = record;
      this.timer ??= setTimeout((): void => this.draw(), isProgress ? PROGRESS_MS : REDRAW_MS);
    });
  }

  dispose(): void {
    this.cancelDrawing();
    this.item?.dispose();
  }

  private cancelDrawing(): void {
    clearTimeout(this.timer);
    this.timer = undefined;
  }

  private draw(): void {
    this.timer = undefined;
    const { active } = this.runs;
    const record = active.at(-1) ?? (this.last && this.runs.of(vscode.Uri.file(this.last.file)));
    this.last = undefined;
    this.shown = record;
    this.item ??= vscode.window.createStatusBarItem('ceopt.run', vscode.StatusBarAlignment.Left);
    const { item } = this;
    if (!record) {
      item.hide();
      return;
    }
    const status = statusOf(record.header);
    const { headline } = record.header;
    const since = record.isActive && headline.feasible ? sinceWhen(headline) : '';
    const facts = [
      record.isActive ? progressOf(record) : status,
      `${answerOf(headline) ?? ''} ${since}`.trim(),
    ];
    if (active.length > 1) facts.push(`${active.length - 1} more running`);
    const text = `${shorten(basename(record.file, PROBLEM_SUFFIX), 24)}: ${facts.filter(Boolean).join(', ')}`;
    item.name = 'CE Workbench';
    item.text = [`$(${STATUS_ICONS[status]})`, barOf(record), withoutIcons(text)].filter(Boolean).join(' ');
    item.accessibilityInformation = { label: `CE Workbench, ${text}` };
    item.tooltip = `Show the run of ${record.view.fileLabel}`;
    item.command = { command: 'ceopt.openRun', title: 'Open run', arguments: [{ folder: record.folder }] };
    item.show();
  }
}
