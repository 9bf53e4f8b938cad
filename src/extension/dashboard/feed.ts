import type { Update } from '../../../webview/link/messages.js';
import { packedLength, packRows } from '../../../webview/link/packed-rows.js';
import { encodeJson, type Portrait, type Row, type Scene } from '../../protocol/index.js';
import type { RunRecord } from '../../runner/store/run-record.js';

/** Little enough for the page to take in a few milliseconds. */
const MOST_NUMBERS = { live: 20_000, ended: 100_000 };
const MOST_SCENE_CHARACTERS = 200_000;

/** At most `count` rows, evenly spread, the last among them. */
function spread(rows: Row[], count: number): Row[] {
  const step = Math.ceil(rows.length / count);
  return rows.filter((_: Row, index: number): boolean => (rows.length - 1 - index) % step === 0);
}

/**
 * Brings one page up to date with a run, a message at a time, each after the page has taken the last. Every
 * message has the newest row, so the page never lags. Rows skipped for that follow once the run has ended.
 */
export class Feed {
  private record: RunRecord | undefined;
  private sentRows = new WeakSet<Row>();
  private sentIteration = 0;
  private sentScenes = 0;
  private sentPortrait: Portrait | undefined;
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
    if (reset) {
      this.sentRows = new WeakSet();
      this.sentIteration = this.sentScenes = 0;
      this.sentPortrait = undefined;
    }
    this.isPageWaiting = this.needsReset = this.hasNews = false;
    const rows = packRows(record ? this.nextRows(record) : []);
    this.send({ run: record && this.nextView(record), reset, rows, stride: record?.stride ?? 1 });
  }

  private nextRows({ rows, isActive }: RunRecord): Row[] {
    const lacking = rows.filter((row: Row): boolean =>
      isActive ? row.iteration > this.sentIteration : !this.sentRows.has(row),
    );
    if (lacking.length === 0) return [];
    const chosen = spread(
      lacking,
      Math.ceil(MOST_NUMBERS[isActive ? 'live' : 'ended'] / packedLength(lacking[0])),
    );
    for (const row of chosen) this.sentRows.add(row);
    this.sentIteration = rows[rows.length - 1].iteration;
    this.hasNews ||= !isActive && chosen.length < lacking.length;
    return chosen;
  }

  private nextView({ view }: RunRecord): string {
    const { scenes: all = [], portrait } = view;
    const scenes: Scene[] = [];
    for (let length = 0; this.sentScenes < all.length && length < MOST_SCENE_CHARACTERS; this.sentScenes++) {
      scenes.push(all[this.sentScenes]);
      length += JSON.stringify(all[this.sentScenes]).length;
    }
    this.hasNews ||= this.sentScenes < all.length;
    const isPortraitNew = portrait !== this.sentPortrait;
    this.sentPortrait = portrait;
    return encodeJson({ ...view, scenes, portrait: isPortraitNew ? portrait : undefined });
  }
}
