import { isActive, type RunView } from '../../protocol/dashboard/run-view.js';
import { appendRows, isRunEnd, type Row, type RunEvent, type RunHeader } from '../../protocol/index.js';
import type { StoredRun } from './read.js';

/** A run in memory: the sum of its events. */
export class RunRecord {
  readonly file: string;
  /** Where it is stored, which also tells it from every other run. */
  readonly folder: string;
  readonly header: RunHeader;
  readonly view: RunView;
  readonly rows: Row[] = [];
  stride = 1;

  constructor({ file, folder, header }: StoredRun, fileLabel: string) {
    this.file = file;
    this.folder = folder;
    this.header = header;
    this.view = { fileLabel, status: 'running', seconds: header.seconds, progress: header.progress };
  }

  get isActive(): boolean {
    return isActive(this.view);
  }

  apply(event: RunEvent, seconds: number): void {
    this.view.seconds = seconds;
    if (event.type === 'rows') {
      appendRows(this.rows, event.rows, event.stride);
      this.stride = event.stride;
    } else if (event.type === 'start') {
      this.view.start = event.start;
    } else if (event.type === 'best') {
      this.view.best = event.best;
    } else if (event.type === 'progress') {
      this.view.progress = { ...event.progress, seconds };
    } else if (event.type === 'failed') {
      this.view.failed = [...(this.view.failed ?? []), event.failed];
    } else if (event.type === 'limits') {
      const { maxEvaluations } = event.options;
      if (this.view.start && maxEvaluations !== undefined) {
        const settings = { ...this.view.start.settings, MaxFcount: maxEvaluations };
        this.view.start = { ...this.view.start, settings };
      }
    } else if (event.type === 'estimating') {
      this.view.estimate = event.estimate;
    } else if (event.type === 'scene') {
      this.view.scenes ??= [];
      this.view.scenes.push(event.scene);
    } else if (event.type === 'portrait') {
      this.view.portrait = event.portrait;
    } else if (event.type === 'notice') {
      this.view.notices = [...(this.view.notices ?? []), event.text];
    } else if (event.type === 'waiting') {
      this.view.waiting = event.reason;
    } else if (isRunEnd(event)) {
      const { type: status, ...outcome } = event;
      Object.assign(this.view, outcome, { status });
      if (status === 'result' || status === 'estimate') this.view.progress = undefined;
    }
  }
}
