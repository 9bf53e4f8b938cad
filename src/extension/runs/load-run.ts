import type { TimedEvent } from '../../runner/store/event-lines.js';
import { replayRun, type StoredRun } from '../../runner/store/read.js';
import { RunRecord } from './run-record.js';

/** A stored run in full or, with `damage` to say why, as much of it as can be read. */
export async function loadRun(
  stored: StoredRun,
  fileLabel: string,
): Promise<{ record: RunRecord; damage?: string }> {
  const { folder, file, header } = stored;
  const record = new RunRecord(file, fileLabel, folder);
  const damage = await replayRun(stored, ({ event, seconds }: TimedEvent): void =>
    record.apply(event, seconds),
  );
  record.view.seconds = header.seconds;
  if (record.isActive && header.state !== 'running') record.view.status = 'interrupted';
  return { record, damage };
}
