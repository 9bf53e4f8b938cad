import { expect, test } from 'vitest';
import { thinRows } from '../../webview/plots/thin-rows.js';
import { rows } from './rows.js';

test('thinning keeps the ends, the spikes and the order', () => {
  const gammas: Record<number, number> = { 4321: 1e20, 7777: -5, 4289: Number.NaN };
  const history = rows(10_000, (t) => ({ gamma: gammas[t] ?? Math.sin(t) }));
  const kept = thinRows(history, (row) => row.gamma, 600).map((row) => row.iteration);
  expect(kept.length).toBeLessThanOrEqual(602);
  expect(kept).toEqual(expect.arrayContaining([1, 4321, 7777, 10_000]));
  expect(kept).toEqual([...new Set(kept)].sort((a, b) => a - b));
});
