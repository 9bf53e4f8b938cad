import * as vscode from 'vscode';
import type { RunEvent } from '../../protocol/index.js';
import { type Run, Runner } from '../../runner/client.js';
import { Journal } from './journal.js';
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
  readonly journal: Journal;

  constructor(context: vscode.ExtensionContext) {
    this.distFolder = context.asAbsolutePath('dist');
    const storage = vscode.Uri.joinPath(context.storageUri ?? context.globalStorageUri, 'runs');
    this.journal = new Journal(storage.fsPath, (message: string): void => this.output.appendLine(message));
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
    const record = new RunRecord(uri.fsPath, fileLabel);
    const startedAt = performance.now();
    const seconds = (): number => (performance.now() - startedAt) / 1000;
    const child = this.warmUp().start({ file: record.file, options: {} }, (event: RunEvent): void =>
      this.receive(record, event, seconds()),
    );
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
    this.journal.begin(record);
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
    const record = await this.journal.readShown();
    if (!record) return undefined;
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
    this.journal.append(record, event);
    if (!record.isActive) this.children.delete(record);
    this.changed.fire(record);
  }
}
