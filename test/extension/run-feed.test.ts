import fc from 'fast-check';
import { expect, test } from 'vitest';
import { RunFeed } from '../../src/extension/dashboard/run-feed.js';
import type { Update } from '../../src/protocol/dashboard/messages.js';
import type { Row, Scene } from '../../src/protocol/index.js';
import { newHeader } from '../../src/runner/store/header.js';
import { RunRecord } from '../../src/runner/store/run-record.js';
import { RunAssembler } from '../../webview/run-assembler.js';
import { row, rows } from '../webview/rows.js';

function connect() {
  const inbox: Update[] = [];
  const feed = new RunFeed((update) => inbox.push(update));
  const page = { rows: [] as readonly Row[], assembler: new RunAssembler() };
  const take = () => {
    const update = inbox.shift();
    if (!update) return false;
    page.rows = page.assembler.take(update)?.rows ?? [];
    feed.onReceived();
    return true;
  };
  return { feed, inbox, page, take };
}

function recordOf(history: Row[]) {
  const file = '/a.ceopt.ts';
  const record = new RunRecord(
    { file, folder: '/run', header: newHeader('/run', { file, options: {} }) },
    'a.ceopt.ts',
  );
  record.apply({ type: 'rows', rows: history, stride: 1 }, 0);
  return record;
}

test('the page ends with the same history as the host, however rows, thinning and reloads interleave', () => {
  const steps = fc.array(fc.constantFrom('row', 'row', 'row', 'thin', 'take', 'take', 'reload'), {
    minLength: 30,
  });
  fc.assert(
    fc.property(steps, (sequence) => {
      const { feed, inbox, page, take } = connect();
      const record = recordOf([row(1)]);
      let stride = 1;
      let last = 1;
      feed.update(record);
      feed.onReady();
      for (const step of sequence) {
        if (step === 'take') take();
        else if (step === 'reload') {
          inbox.length = 0;
          feed.onReady();
        } else {
          if (step === 'thin') stride *= 2;
          last = (Math.floor((last - 1) / stride) + 1) * stride + 1;
          record.apply({ type: 'rows', rows: [row(last)], stride }, 0);
          feed.update(record);
        }
        expect(inbox.length).toBeLessThanOrEqual(1);
      }
      while (take());
      expect(page.rows).toEqual(record.rows);
    }),
    { seed: 1 },
  );
});

test('a wide history shows its newest row at once and is whole after the end, and another run replaces it', () => {
  const { feed, page, take } = connect();
  const record = recordOf(rows(400, undefined, 1000));
  feed.update(record);
  feed.onReady();
  while (take());
  expect([page.rows.length, page.rows.at(-1)?.iteration]).toEqual([3, 400]);
  record.apply({ type: 'cancelled' }, 0);
  feed.update(record);
  while (take());
  expect(page.rows.map((row) => row.iteration)).toEqual(record.rows.map((row) => row.iteration));
  const odd = [row(1, { Fbest: Number.NaN, gamma: Infinity, sigma: [-Infinity], phase: 'NaN' })];
  feed.update(recordOf(odd));
  take();
  expect(page.rows).toEqual(odd);
});

test('the end of a run does not wait for a page that is resting', () => {
  const { feed, inbox } = connect();
  const record = recordOf(rows(3));
  feed.update(record);
  feed.onReady();
  record.apply({ type: 'rows', rows: [row(4)], stride: 1 }, 0);
  feed.update(record);
  expect(inbox).toHaveLength(1);
  record.apply({ type: 'cancelled' }, 0);
  feed.update(record);
  expect(inbox.map((update) => JSON.parse(update.run ?? '').status)).toEqual(['running', 'cancelled']);
});

test('the newest scene comes first, and the page ends with each once and in order, though they are read anew', () => {
  const { feed, inbox } = connect();
  const record = recordOf(rows(3));
  const points = Array.from({ length: 100 }, () => new Array(30).fill(1));
  for (const iteration of [1, 2, 3]) {
    const scene = { iteration, points, inspections: [] } as unknown as Scene;
    record.apply({ type: 'scene', scene }, 0);
  }
  const page = new RunAssembler();
  feed.update(record);
  feed.onReady();
  const seen = [];
  for (let update = inbox.shift(); update; update = inbox.shift()) {
    seen.push(page.take(update)?.run.scenes?.map((scene) => scene.iteration));
    record.view.scenes = structuredClone(record.view.scenes);
    feed.onReceived();
  }
  expect(seen).toEqual([[3], [2, 3], [1, 2, 3]]);
});
