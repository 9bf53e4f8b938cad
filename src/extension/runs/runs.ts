import * as vscode from 'vscode';
import type { Budget, RunRequest } from '../../protocol/index.js';
import type { StoredRun } from '../../runner/store/read.js';
import type { RunRecord } from '../../runner/store/run-record.js';
import { pathKey } from '../path-key.js';
import { LiveRun } from './live-run.js';
import { Runners } from './runners.js';
import { type RunSettings, settingsFor } from './settings.js';

/** The runs that this window makes. Problems go by their file's `pathKey`. */
export class Runs {
  private readonly changed = new vscode.EventEmitter<RunRecord>();
  /** Fires for each bit of news, and once more when a run is stored. */
  readonly onDidChange = this.changed.event;
  private readonly latest = new Map<string, RunRecord>();
  private readonly live = new Set<LiveRun>();
  private channel: vscode.OutputChannel | undefined;
  readonly runners: Runners;

  constructor(distFolder: string) {
    this.runners = new Runners(distFolder);
  }

  get output(): vscode.OutputChannel {
    this.channel ??= vscode.window.createOutputChannel('CE Workbench');
    return this.channel;
  }

  /** Those in progress, and those whose end is not on disk yet. */
  get unsettled(): RunRecord[] {
    return [...this.live].map((run: LiveRun): RunRecord => run.record);
  }

  get active(): RunRecord[] {
    return this.unsettled.filter((record: RunRecord): boolean => record.isActive);
  }

  /** The run that a problem's lens speaks of. */
  of(uri: vscode.Uri): RunRecord | undefined {
    return this.latest.get(pathKey(uri.fsPath));
  }

  inFolder(folder: string): RunRecord | undefined {
    return [...this.unsettled, ...this.latest.values()].find(
      (record: RunRecord): boolean => pathKey(record.folder) === pathKey(folder),
    );
  }

  /** Starts a spare child with its compiler loaded, so that the next run begins at once. */
  async warmUp(uri: vscode.Uri): Promise<void> {
    // A setting that is wrong is reported when something is run.
    const settings = await settingsFor(uri.fsPath).catch((): undefined => undefined);
    if (settings) this.runners.on(settings.nodePath);
  }

  /** `resumed` is the stored run that the request goes on with. */
  start(request: RunRequest, settings: RunSettings, resumed?: StoredRun): RunRecord {
    const previous = this.latest.get(pathKey(request.file));
    if (previous?.isActive) throw new Error(`${previous.view.fileLabel} is still running. Stop it first.`);
    const { record } = this.startAside(request, settings, resumed);
    this.latest.set(pathKey(record.file), record);
    this.changed.fire(record);
    return record;
  }

  /** Starts a run that is stored and listed, but leaves the problem's lens alone. */
  startAside(request: RunRequest, { nodePath, queue }: RunSettings, resumed?: StoredRun): LiveRun {
    const announce = (record: RunRecord): void => this.changed.fire(record);
    const run = new LiveRun(this.runners.on(nodePath), { ...request, queue }, resumed, this.output, announce);
    this.live.add(run);
    void run.finished.then((): void => {
      this.live.delete(run);
      announce(run.record);
    });
    announce(run.record);
    return run;
  }

  /** Settles once each run that has ended can be found on disk. */
  async whenStored(): Promise<void> {
    for (const run of [...this.live]) if (!run.record.isActive) await run.finished;
  }

  stop(record: RunRecord): void {
    const run = [...this.live].find((candidate: LiveRun): boolean => candidate.record === record);
    if (run) run.stop();
    else if (record.isActive)
      throw new Error('This run was started in a terminal or another window. Stop it there.');
  }

  setBudget(record: RunRecord, budget: Budget): void {
    if (!record.isActive) throw new Error('The run has ended.');
    const run = [...this.live].find((candidate: LiveRun): boolean => candidate.record === record);
    if (!run)
      throw new Error('This run was started in a terminal or another window. Give it a budget there.');
    run.setBudget(budget);
  }

  /** Gives a problem's lens the run that it had before the window reloaded. */
  remember(record: RunRecord): void {
    if (this.latest.has(pathKey(record.file)) || record.isActive) return;
    this.latest.set(pathKey(record.file), record);
    this.changed.fire(record);
  }

  forget(record: RunRecord): void {
    if (this.latest.get(pathKey(record.file)) === record) this.latest.delete(pathKey(record.file));
    this.changed.fire(record);
  }

  /** Settles once the runs in progress are stored as interrupted. */
  async close(): Promise<void> {
    const stored = [...this.live].map((run: LiveRun): Promise<void> => run.abandon());
    this.changed.dispose();
    this.runners.dispose();
    this.channel?.dispose();
    await Promise.all(stored);
  }
}
