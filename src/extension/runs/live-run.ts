import * as vscode from 'vscode';
import type { Budget, RunEvent, RunRequest } from '../../protocol/index.js';
import type { RunHandle, Runner } from '../../runner/client/runner.js';
import { startStored } from '../../runner/client/start-stored.js';
import { newRunFolder } from '../../runner/store/folders.js';
import type { StoredRun } from '../../runner/store/read.js';
import { Recorder } from '../../runner/store/recorder.js';
import { RunBusyError } from '../../runner/store/run-lock.js';
import { RunRecord } from '../../runner/store/run-record.js';
import { problemLabel } from '../problems/find.js';
import { logText } from './log-text.js';

/** A run's time is shown in seconds. */
const CLOCK_MS = 1000;

/** A run that this window is making: its child, its record and its copy on disk. */
export class LiveRun {
  readonly record: RunRecord;
  /** Settles once the run has ended and is stored. */
  readonly finished: Promise<void>;
  private readonly recorder: Recorder;
  private readonly child: RunHandle;
  private isAbandoned = false;

  constructor(
    runner: Runner,
    request: RunRequest,
    resumed: StoredRun | undefined,
    private readonly output: vscode.OutputChannel,
    private readonly onChange: (record: RunRecord) => void,
  ) {
    const { file } = request;
    const warn = (message: string): void => void vscode.window.showWarningMessage(message);
    try {
      this.recorder = new Recorder(resumed?.folder ?? newRunFolder(file), request, warn, resumed?.header);
    } catch (error) {
      throw error instanceof RunBusyError ? new Error(`The run cannot be resumed. ${error.message}`) : error;
    }
    const { folder, header } = this.recorder;
    this.record = new RunRecord({ file, folder, header }, problemLabel(vscode.Uri.file(file)));
    this.child = startStored(runner, request, this.recorder, (event: RunEvent): void => this.receive(event));
    // A slow objective sends no events, but its time still passes.
    const clock = setInterval((): void => {
      this.record.view.seconds = this.recorder.seconds;
      onChange(this.record);
    }, CLOCK_MS);
    this.finished = this.child.ended.then((): Promise<void> => {
      clearInterval(clock);
      return this.recorder.close();
    });
    output.appendLine(`${resumed ? 'Resuming' : 'Running'} ${file}`);
  }

  stop(): void {
    if (this.record.view.status !== 'running') return;
    this.record.view.status = 'stopping';
    this.child.stop();
    this.onChange(this.record);
  }

  setBudget(budget: Budget): void {
    this.child.setBudget(budget);
  }

  /** The window is closing, so the run is interrupted, not stopped on request. */
  abandon(): Promise<void> {
    this.isAbandoned = true;
    return this.recorder.close();
  }

  private receive(event: RunEvent): void {
    if (this.isAbandoned) return;
    const text = logText(event);
    if (text) this.output.append(text);
    if (event.type === 'log') return;
    this.record.apply(event, this.recorder.header.seconds);
    this.onChange(this.record);
  }
}
