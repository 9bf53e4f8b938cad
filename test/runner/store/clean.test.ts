import { existsSync, mkdirSync, readdirSync, statSync, symlinkSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { expect, test } from 'vitest';
import { type Criteria, chooseRuns } from '../../../src/runner/store/choose-runs.js';
import { deleteRun } from '../../../src/runner/store/delete-run.js';
import { findRuns } from '../../../src/runner/store/find-runs.js';
import { formatBytes } from '../../../src/system/format-bytes.js';
import { workspace } from '../support.js';

const DAY = 86_400_000;
const daysAgo = (days: number) => new Date(Date.now() - days * DAY).toISOString();

function run(folder: string, days: number, fields: object = {}) {
  const header = { format: 1, version: '0', problem: '../../../p.ceopt.ts', options: {}, state: 'ended' };
  const text = JSON.stringify({ ...header, startedAt: daysAgo(days), seconds: 1, headline: {}, ...fields });
  return { [`${folder}/run.json`]: text, [`${folder}/events.jsonl`]: 'events' };
}

function store() {
  return workspace({
    ...run('.ceopt/runs/live', 0.1, { state: 'running', pid: process.pid }),
    ...run('.ceopt/runs/resumed', 90, { resumedAt: daysAgo(1) }),
    ...run('.ceopt/runs/failed', 2, { state: 'failed' }),
    ...run('.ceopt/runs/old', 40),
    ...run('.ceopt/runs/named', 50),
    '.ceopt/runs/named/name.txt': 'Best\n',
    ...run('.ceopt/runs/other', 60, { problem: '../../../q.ceopt.ts' }),
    '.ceopt/runs/damaged/run.json': '{',
    '.ceopt/runs/newer/run.json': '{ "format": 99 }',
  });
}

test.each<[Criteria, string]>([
  [{}, ''],
  [{ includeNamed: true }, ''],
  [{ all: true }, 'damaged failed old other resumed'],
  [{ all: true, includeNamed: true }, 'damaged failed named old other resumed'],
  [{ olderThanMs: 30 * DAY }, 'old other'],
  [{ keep: 1 }, 'failed old'],
  [{ keep: 0 }, 'failed old other resumed'],
  [{ keep: 1, olderThanMs: 30 * DAY }, 'old'],
  [{ failed: true }, 'damaged failed'],
])('%j chooses "%s"', async (criteria, names) => {
  const { chosen } = chooseRuns(await findRuns(store()), criteria);
  expect(
    chosen
      .map(({ folder }) => basename(folder))
      .sort()
      .join(' '),
  ).toBe(names);
});

test('only real runs are found, and links are not followed', async () => {
  const elsewhere = workspace(run('far', 1));
  const folder = workspace({
    ...run('deep/.ceopt/runs/a', 1),
    ...run('out', 2),
    ...run('node_modules/b', 1),
    ...run('.git/c', 1),
    'theirs/run.json': '{ "steps": [] }',
    'theirs/events.jsonl': '',
    '.ceopt/runs/notes/todo.txt': '',
  });
  symlinkSync(elsewhere, join(folder, 'link'), 'junction');
  symlinkSync(join(elsewhere, 'far'), join(folder, '.ceopt/runs/link'), 'junction');
  const found = await findRuns(folder);
  expect(found.map((each) => each.folder)).toEqual([join(folder, 'deep/.ceopt/runs/a'), join(folder, 'out')]);
  expect(found[1].bytes).toBe(statSync(join(folder, 'out/run.json')).size + 'events'.length);
});

test("a run's own files go, and the user's stay", async () => {
  const folder = workspace({ ...run('a', 1), ...run('b', 1), 'b/p.ceopt.ts': '', 'b/report.html': '' });
  for (const name of ['evaluations.jsonl', 'journal.bin', 'state.bin.tmp', 'name.txt'])
    writeFileSync(join(folder, 'a', name), '');
  mkdirSync(join(folder, 'b/state.bin'));
  expect(await deleteRun(join(folder, 'a'))).toEqual([]);
  expect(await deleteRun(join(folder, 'b'))).toEqual(['p.ceopt.ts', 'report.html', 'state.bin']);
  expect(readdirSync(folder)).toEqual(['b']);
  expect(await deleteRun(join(folder, 'a'))).toEqual([]);
});

test('a run that is being written is not deleted', async () => {
  const live = join(store(), '.ceopt/runs/live');
  await expect(deleteRun(live)).rejects.toThrow(`process ${process.pid}`);
  expect(existsSync(join(live, 'events.jsonl'))).toBe(true);
});

test('sizes have three digits', () => {
  expect([0, 999, 2_414_000, 999_900].map(formatBytes)).toEqual(['0 B', '999 B', '2.41 MB', '1 MB']);
});
