import * as vscode from 'vscode';
import type { RunEvent } from '../../protocol/index.js';
import { type Run, Runner } from '../../runner/client.js';
import { newRunFolder } from '../../runner/store/folders.js';
import { readRun } from '../../runner/store/read.js';
import { Recorder } from '../../runner/store/recorder.js';
import { problemLabel } from '../problems/find.js';
import { LastShown } from './last-shown.js';
import { loadRun } from './load-run.js';
import { logText } from './log-text.js';
import { RunRecord } from './run-record.js';

const CLOCK_MS = 1000;

/** The latest run of each problem, by its file's `fsPath`, which spells a drive letter one way. */
export class Runs implements vscode.Disposable {
  private readonly changed = new vscode.EventEmitter<RunRecord>();
  readonly onDidChange = this.changed.event;
  private readonly records = new Map<string, RunRecord>();
  private readonly children = new Map<RunRecord, Run>();
  private channel: vscode.OutputChannel | undefined;
  private readonly distFolder: string;
  private runner: Runner | undefined;
  private isDisposed = false;
  readonly lastShown: LastShown;

  constructor(context: vscode.ExtensionContext) {
    this.distFolder = context.asAbsolutePath('dist');
    this.lastShown = new LastShown(context);
  }

  get output(): vscode.OutputChannel {
    this.channel ??= vscode.window.createOutputChannel('CE Workbench');
    return this.channel;
  }

  get active(): RunRecord[] {
    return [...this.children.keys()];
  }

  of(uri: vscode.Uri): RunRecord | undefined {
    return this.records.get(uri.fsPath);
  }

  /** Starts a spare child with its compiler loaded, so that the next run begins at once. */
  warmUp(): Runner {
    this.runner ??= new Runner({ distFolder: this.distFolder, compiler: 'wasm', keepSpare: true });
    return this.runner;
  }

  /** Returns the run in progress, where the problem has one. */
  start(uri: vscode.Uri, fileLabel: string): RunRecord {
    const current = this.of(uri);
    if (current?.isActive) return current;
    const record = new RunRecord(uri.fsPath, fileLabel, newRunFolder(uri.fsPath));
    const request = { file: record.file, options: {} };
    const recorder = new Recorder(
      record.folder,
      request,
      (message: string): void => void vscode.window.showWarningMessage(message),
    );
    const seconds = (): number => recorder.seconds;
    const child = this.warmUp().start(request, (event: RunEvent): void => {
      if (!this.isDisposed) recorder.record(event);
      this.receive(record, event, seconds());
    });
    void child.ended.then((): Promise<void> => recorder.close());
    // A slow objective sends no events, but its time still passes.
    const clock = setInterval((): void => {
      if (!record.isActive) return;
      record.view.seconds = seconds();
      this.changed.fire(record);
    }, CLOCK_MS);
    void child.ended.then((): void => clearInterval(clock));
    this.records.set(record.file, record);
    this.children.set(record, child);
    this.output.appendLine(`Optimizing ${record.file}`);
    this.changed.fire(record);
    return record;
  }

  stop(record: RunRecord): void {
    if (record.view.status !== 'running') return;
    record.view.status = 'stopping';
    this.children.get(record)?.stop();
    this.changed.fire(record);
  }

  /** Brings back the run that was on show before the window reloaded. */
  async restore(): Promise<RunRecord | undefined> {
    const folder = this.lastShown.get();
    const stored = folder && (await readRun(folder));
    if (!stored || 'fault' in stored) return undefined;
    const { record } = await loadRun(stored, problemLabel(vscode.Uri.file(stored.file)));
    if (record.isActive) record.view.status = 'interrupted';
    if (!this.records.has(record.file)) {
      this.records.set(record.file, record);
      this.changed.fire(record);
    }
    return this.records.get(record.file);
  }

  dispose(): void {
    this.isDisposed = true;
    this.runner?.dispose();
    this.changed.dispose();
    this.channel?.dispose();
  }

  private receive(record: RunRecord, event: RunEvent, seconds: number): void {
    // A run that ends with the window was interrupted, not stopped on request.
    if (this.isDisposed) return;
    const text = logText(event);
    if (text) this.output.append(text);
    if (event.type === 'log') return;
    record.apply(event, seconds);
    if (!record.isActive) this.children.delete(record);
    this.changed.fire(record);
  }
}
