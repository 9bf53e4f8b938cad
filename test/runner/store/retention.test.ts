import { join } from 'node:path';
import { expect, test } from 'vitest';
import { optimize, real } from '../../../src/index.js';
import type { Row } from '../../../src/protocol/index.js';
import { summarize } from '../../../src/runner/child/summary.js';
import { outline } from '../../../src/runner/store/outline.js';
import { Recorder } from '../../../src/runner/store/recorder.js';
import { isCheap, rowsToKeep, scenesToKeep } from '../../../src/runner/store/retention.js';
import { rows } from '../../webview/rows.js';
import { workspace } from '../support.js';
import { open } from './support.js';

test('an outline follows the convergence plot, and keeps a late jump and the last row', () => {
  const all = Array.from({ length: 5000 }, (_, i) => ({
    iteration: i + 1,
    evaluations: 10 * (i + 1),
    phase: i < 3000 ? 'sampling' : 'local',
    Fbest: i === 0 ? Number.NaN : Math.exp(-Math.min(i, 300) / 10) + (i < 4321 ? 1e-6 : 0),
    ErrorC: 0,
  }));
  const kept = outline(all, 200);
  expect(kept.length).toBeLessThanOrEqual(200);
  expect(kept.map(({ iteration }) => iteration)).toEqual(
    expect.arrayContaining([1, 2, 3000, 3001, 4321, 4322, 5000]),
  );
  const decadesOff = all.slice(1).map(({ iteration, Fbest }) => {
    const shown = kept.findLast((row) => row.iteration <= iteration);
    return Math.log10(shown.Fbest / Fbest);
  });
  expect(Math.max(...decadesOff)).toBeLessThan(0.3);
});

test('only a run with a large budget and quick evaluations is cheap', () => {
  const cost = { budget: 1e6, evaluations: 3000, seconds: 4 };
  const changes = [{}, { budget: 20_000 }, { seconds: 30 }, { workerSeconds: 0.002 }];
  expect(changes.map((change) => isCheap({ ...cost, ...change }))).toEqual([true, false, false, false]);
});

test('a short history stays whole, and scenes are spread over the run', () => {
  const shape = { dimension: 5, hasSettled: false };
  expect(rowsToKeep(rows(1000), shape)).toHaveLength(1000);
  for (const change of [{ dimension: 100 }, { hasSettled: true }])
    expect(rowsToKeep(rows(1000), { ...shape, ...change }).length).toBeLessThanOrEqual(200);
  const scenes = Array.from({ length: 31 }, (_, index) => ({ index, bytes: 25_000 }));
  expect(scenesToKeep(scenes, 1000, shape)).toEqual(scenes);
  expect(scenesToKeep(scenes, 1001, shape).map(({ index }) => index)).toEqual([0, 10, 20, 30]);
});

test.each([
  ['finished', 3, 200],
  ['stopped', 8, 1500],
])('the stored history of a cheap run that has %s', async (_, exitFlag, mostRows) => {
  const result = await optimize(
    { variables: real(0, 1), objective: (x) => x },
    { seed: 1, maxEvaluations: 5 },
  );
  const folder = join(workspace({}), 'run');
  const recorder = new Recorder(folder, { file: join(folder, 'p.ts'), options: {} }, expect.fail);
  const settings = { Method: 'classic', Seed: 1, MaxFcount: 1e9 };
  const all: Row[] = rows(1500);
  recorder.record({ type: 'start', start: { sense: 'minimize', labels: ['x'], settings } });
  recorder.record({ type: 'rows', rows: all, stride: 1 });
  recorder.record({ type: 'result', result: { ...summarize(result), evaluations: 1e6, exitFlag } });
  await recorder.close();
  const stored = await open(folder);
  expect(stored.damage).toBeUndefined();
  expect(stored.rows.length).toBeLessThanOrEqual(mostRows);
  expect(stored.rows.length).toBeGreaterThan(0.7 * mostRows);
  expect(stored.rows).toEqual(stored.rows.map(({ iteration }) => all[iteration - 1]));
  expect(stored.rows.at(-1)).toEqual(all.at(-1));
});
