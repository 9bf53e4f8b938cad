import type { TimedEvent } from './event-lines.js';
import { replayRun, type StoredRun } from './read.js';
import { RunRecord } from './run-record.js';

export interface LoadedRun {
  record: RunRecord;
  /** Why the record is only part of the run. */
  damage?: string;
}

export async function loadRun(stored: StoredRun, fileLabel: string): Promise<LoadedRun> {
  const record = new RunRecord(stored, fileLabel);
  const damage = await replayRun(stored, ({ event, seconds }: TimedEvent): void =>
    record.apply(event, seconds),
  );
  record.view.seconds = stored.header.seconds;
  if (record.isActive && stored.header.state !== 'running') record.view.status = 'interrupted';
  return { record, damage };
}
