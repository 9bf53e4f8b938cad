import type { Update } from '../../protocol/dashboard/messages.js';
import { encodeJson, type Portrait, type Row, type Scene } from '../../protocol/index.js';
import { packedLength, packRows } from '../../protocol/packed-rows.js';
import type { RunRecord } from '../../runner/store/run-record.js';

/** Little enough for the page to take in a few milliseconds. */
const MOST_NUMBERS = { live: 10_000, ended: 40_000 };
const MOST_SCENE_NUMBERS = { live: 2000, ended: 10_000 };

/** At most `count` rows, evenly spread, the last among them. */
function spread(rows: Row[], count: number): Row[] {
  const step = Math.ceil(rows.length / count);
  return rows.filter((_: Row, index: number): boolean => (rows.length - 1 - index) % step === 0);
}

function sizeOf({ points, inspections }: Scene): number {
  return points.length * (points[0]?.length ?? 0) + JSON.stringify(inspections).length / 20;
}

/**
 * Brings one page up to date with a run, a message at a time, each after the page has taken the last. Every
 * message has the newest row and scene, so the page never lags. Rows skipped for that follow once the run has ended.
 */
export class RunFeed {
  private record: RunRecord | undefined;
  private sentRows = new WeakSet<Row>();
  private sentIteration = 0;
  /** By iteration, since the scenes of a run in another process are read anew each time. */
  private readonly sentScenes = new Set<number>();
  private sentPortrait: Portrait | undefined;
  private changed: string | undefined;
  private needsReset = true;
  private hasNews = true;
  private sentStatus: string | undefined;
  private isPageReady = false;
  private isPageBusy = false;

  constructor(private readonly send: (update: Update) => void) {}

  /** The run has changed, or is another one. */
  update(record: RunRecord | undefined): void {
    if (record !== this.record) {
      this.needsReset = true;
      this.changed = undefined;
    }
    this.record = record;
    this.hasNews = true;
    this.flush();
  }

  setChanged(changed: string | undefined): void {
    this.changed = changed;
    this.update(this.record);
  }

  /** The page has loaded, perhaps not for the first time, and holds nothing. */
  onReady(): void {
    this.needsReset = this.hasNews = this.isPageReady = true;
    this.isPageBusy = false;
    this.flush();
  }

  onReceived(): void {
    this.isPageBusy = false;
    this.flush();
  }

  private flush(): void {
    const { record, needsReset: reset } = this;
    // The page rests between drawings of a live run, but a start or an end does not wait for that.
    const isUrgent = reset || record?.view.status !== this.sentStatus;
    if (!this.isPageReady || !this.hasNews || (this.isPageBusy && !isUrgent)) return;
    if (reset) {
      this.sentRows = new WeakSet();
      this.sentScenes.clear();
      this.sentIteration = 0;
      this.sentPortrait = undefined;
    }
    this.isPageBusy = true;
    this.sentStatus = record?.view.status;
    this.needsReset = this.hasNews = false;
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

  /** The newest first. */
  private nextScenes({ view, isActive }: RunRecord): Scene[] {
    const lacking = (view.scenes ?? []).filter(
      (scene: Scene): boolean => !this.sentScenes.has(scene.iteration),
    );
    const chosen: Scene[] = [];
    for (let room = MOST_SCENE_NUMBERS[isActive ? 'live' : 'ended']; room > 0 && lacking.length > 0; ) {
      const scene = lacking.pop() as Scene;
      chosen.push(scene);
      this.sentScenes.add(scene.iteration);
      room -= sizeOf(scene);
    }
    this.hasNews ||= lacking.length > 0;
    return chosen;
  }

  private nextView(record: RunRecord): string {
    const { view } = record;
    const { portrait } = view;
    const scenes = this.nextScenes(record);
    const isPortraitNew = portrait !== this.sentPortrait;
    this.sentPortrait = portrait;
    return encodeJson({
      ...view,
      changed: this.changed,
      scenes,
      portrait: isPortraitNew ? portrait : undefined,
    });
  }
}
