import { mkdtempSync, readdirSync, rmSync, statSync, truncateSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { Journal } from '../../src/extension/runs/journal.js';
import { RunRecord } from '../../src/extension/runs/run-record.js';
import type { RunEvent } from '../../src/protocol/index.js';
import { row } from '../webview/rows.js';

const events: RunEvent[] = [
  { type: 'rows', rows: [row(1, { Fbest: Number.NaN, gamma: -Infinity })], stride: 1 },
  { type: 'failure', failure: { kind: 'code', message: 'no' } },
];

function makeFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'ceopt-journal-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  return folder;
}

function write(journal: Journal, file = '/a.ceopt.ts') {
  const record = new RunRecord(file, 'a');
  journal.begin(record);
  journal.markShown(record);
  for (const event of events) {
    record.apply(event, 2);
    journal.append(record, event);
  }
  return record;
}

test('a run reads back as it was written, and only the latest few are kept', async () => {
  const folder = makeFolder();
  const journal = new Journal(folder, expect.fail);
  expect(await journal.readShown()).toBeUndefined();
  const records = Array.from({ length: 8 }, (_, index) => write(journal, `/${index}.ceopt.ts`));
  expect(await new Journal(folder, expect.fail).readShown()).toEqual(records.at(-1));
  expect(readdirSync(folder).filter((name) => name.endsWith('.run'))).toHaveLength(5);
});

test('a journal that was cut short gives the run up to there, as interrupted', async () => {
  const folder = makeFolder();
  const journal = new Journal(folder, expect.fail);
  const { rows } = write(journal);
  const file = join(folder, readdirSync(folder).find((name) => name.endsWith('.run')) as string);
  truncateSync(file, statSync(file).size - 5);
  expect(await journal.readShown()).toMatchObject({ rows, view: { status: 'interrupted' } });
});

test('a journal that cannot be written warns once and lets the run go on', () => {
  const blocked = join(makeFolder(), 'file');
  writeFileSync(blocked, '');
  const warnings: string[] = [];
  write(new Journal(blocked, (message) => warnings.push(message)));
  expect(warnings).toEqual([expect.stringContaining(blocked)]);
});
