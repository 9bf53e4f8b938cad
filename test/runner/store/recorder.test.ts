import { existsSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { setImmediate, setTimeout } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { appendRows, type Row, type RunEvent } from '../../../src/protocol/index.js';
import { readLines } from '../../../src/runner/store/event-log.js';
import { Recorder } from '../../../src/runner/store/recorder.js';
import { row, rows } from '../../webview/rows.js';
import { PATIENTLY, workspace } from '../support.js';
import { open } from './support.js';

const START: RunEvent = {
  type: 'start',
  start: { sense: 'minimize', labels: ['x'], settings: { Method: 'classic', Seed: 0 } },
};

function begin(warn: (message: string) => void = expect.fail) {
  const folder = join(workspace({}), 'run');
  const recorder = new Recorder(folder, { file: join(folder, '../p.ceopt.ts'), options: {} }, warn);
  recorder.record(START);
  return recorder;
}

test('a run can be read while it goes, odd values included, and is interrupted if closed early', async () => {
  const recorder = begin();
  const odd = [
    row(1, { Fbest: Number.NaN, phase: 'NaN', sigma: [-Infinity], xmean: Array(40).fill(Number.NaN) }),
  ];
  recorder.record({ type: 'rows', rows: odd, stride: 1 });
  await expect
    .poll(() => open(recorder.folder), PATIENTLY)
    .toMatchObject({ header: { state: 'running', seed: 0 }, rows: odd });
  await recorder.close();
  expect((await open(recorder.folder)).header.state).toBe('interrupted');
});

test('a thinned history reads back as it was shown, and the file keeps no more than that', async () => {
  const recorder = begin();
  const shown: Row[] = [];
  for (const next of rows(16_000)) {
    const stride = 2 ** Math.floor((next.iteration - 1) / 4000);
    if ((next.iteration - 1) % stride !== 0 && next.iteration < 16_000) continue;
    const best = { x: 1, value: 1, violation: 0, feasible: true, evaluations: 1, failedEvaluations: 0 };
    recorder.record({ type: 'best', best });
    recorder.record({ type: 'rows', rows: [next], stride });
    appendRows(shown, [next], stride);
    if (next.iteration % 64 === 1) await setImmediate();
  }
  recorder.record({ type: 'cancelled' });
  await recorder.close();
  expect((await open(recorder.folder)).rows).toEqual(shown);
  const lines = readFileSync(join(recorder.folder, 'events.jsonl'), 'utf8').trim().split('\n');
  expect(lines).toHaveLength(shown.length + 3);
});

test('lines are not lost to a reader that is slow to begin', async () => {
  const folder = workspace({ lines: 'a\nb\n' });
  const lines = readLines(join(folder, 'lines'));
  await setTimeout(50);
  const read: string[] = [];
  for await (const line of lines) read.push(line);
  expect(read).toEqual(['a', 'b']);
});

test.runIf(existsSync('/dev/full'))('a disk that fills in mid-run is reported once', async () => {
  const warnings: string[] = [];
  const recorder = begin((message) => warnings.push(message));
  await expect.poll(() => existsSync(join(recorder.folder, 'run.json')), PATIENTLY).toBe(true);
  await expect.poll(() => symlinkSync('/dev/full', join(recorder.folder, 'run.json.tmp'))).toBeUndefined();
  recorder.record({ type: 'cancelled' });
  await recorder.close();
  expect(warnings).toEqual([expect.stringContaining('no space left on device')]);
  expect((await open(recorder.folder)).events[0]).toEqual(START);
});
