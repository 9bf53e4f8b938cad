import { cpSync, utimesSync } from 'node:fs';
import { join } from 'node:path';
import { appendRows, type Row, type RunEvent } from '../../../src/protocol/index.js';
import { readRun, replayRun } from '../../../src/runner/store/read.js';
import { workspace } from '../support.js';

/** A copy of runs that format 1 was first written with. They are never to be made anew. */
export const firstFormat = () => copyOfFixture('format-1');

/** Likewise for version 1 of the evaluation log. */
export const firstLog = () => copyOfFixture('format-1-log');

function copyOfFixture(name: string) {
  const folder = workspace({});
  cpSync(new URL(`../../fixtures/${name}`, import.meta.url), folder, { recursive: true });
  // The killed run names a process, whose number may be in use here. Its age shows that it is dead.
  utimesSync(join(folder, 'runs/killed/run.json'), 0, 0);
  return folder;
}

export async function open(...path: string[]) {
  const run = await readRun(join(...path));
  if ('fault' in run) throw new Error(run.fault);
  const events: RunEvent[] = [];
  const rows: Row[] = [];
  const damage = await replayRun(run, ({ event }) => {
    if (event.type === 'rows') appendRows(rows, event.rows, event.stride);
    else events.push(event);
  });
  return { ...run, events, rows, damage };
}
