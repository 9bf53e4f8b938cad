import type { Update } from '../../../webview/link/messages.js';
import { packedLength, packRows } from '../../../webview/link/packed-rows.js';
import { encodeJson, type Row } from '../../protocol/index.js';
import type { RunRecord } from '../runs/run-record.js';

/** About 4 MB a message. */
const MOST_NUMBERS = 500_000;

/** Brings one page up to date with a run, a message at a time, each after the page has taken the last. */
export class Feed {
  private record: RunRecord | undefined;
  private sentIteration = 0;
  private needsReset = true;
  private hasNews = true;
  private isPageWaiting = false;

  constructor(private readonly send: (update: Update) => void) {}

  /** The run has changed, or is another one. */
  update(record: RunRecord | undefined): void {
    if (record !== this.record) this.needsReset = true;
    this.record = record;
    this.hasNews = true;
    this.flush();
  }

  /** The page has loaded, perhaps not for the first time, and holds nothing. */
  onReady(): void {
    this.needsReset = this.hasNews = true;
    this.onReceived();
  }

  onReceived(): void {
    this.isPageWaiting = true;
    this.flush();
  }

  private flush(): void {
    if (!this.isPageWaiting || !this.hasNews) return;
    const { record, needsReset: reset } = this;
    if (reset) this.sentIteration = 0;
    const history = record?.rows ?? [];
    const first = history.findLastIndex((row: Row): boolean => row.iteration <= this.sentIteration) + 1;
    const count = first < history.length ? Math.ceil(MOST_NUMBERS / packedLength(history[first])) : 0;
    const rows = history.slice(first, first + count);
    this.sentIteration = rows.at(-1)?.iteration ?? this.sentIteration;
    this.hasNews = first + count < history.length;
    this.isPageWaiting = this.needsReset = false;
    this.send({
      run: record && encodeJson(record.view),
      reset,
      rows: packRows(rows),
      stride: record?.stride ?? 1,
    });
  }
}
