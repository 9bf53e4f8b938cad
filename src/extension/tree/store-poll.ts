import { stat } from 'node:fs/promises';

/** A run from a terminal is soon listed, and an idle view costs next to nothing. */
const POLL_MS = 3000;

async function stampOf(folder: string): Promise<number> {
  return (await stat(folder).catch((): undefined => undefined))?.mtimeMs ?? 0;
}

/**
 * Notices changes in folders and files by their times. The editor's watcher can miss, for good, a folder that is made
 * right after its parent, as `.ceopt/runs` is. And it does not look outside the workspace.
 */
export class StorePoll {
  private stamps = new Map<string, number>();
  private timer: NodeJS.Timeout | undefined;

  constructor(private readonly onChange: () => void) {}

  /** Follows the folders, as they were read at `readAt`. One that has changed since then counts as changed. */
  async mark(folders: Iterable<string>, readAt: number): Promise<void> {
    const stamps = new Map<string, number>();
    for (const folder of folders) {
      const stamp = await stampOf(folder);
      stamps.set(folder, stamp >= readAt && stamp <= Date.now() ? NaN : stamp);
    }
    this.stamps = stamps;
    this.timer ??= setInterval(async (): Promise<void> => {
      for (const [folder, stamp] of this.stamps)
        if ((await stampOf(folder)) !== stamp) return this.onChange();
    }, POLL_MS);
  }

  stop(): void {
    clearInterval(this.timer);
    this.timer = undefined;
  }
}
