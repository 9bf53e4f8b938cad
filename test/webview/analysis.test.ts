import { expect, test } from 'vitest';
import { curveOf } from '../../src/protocol/dashboard/curve.js';
import type { Scene, Summary } from '../../src/protocol/index.js';
import { adviceFor } from '../../webview/analysis/advice.js';
import { convergenceOf } from '../../webview/analysis/convergence.js';
import { numericCoordinates } from '../../webview/analysis/coordinates.js';
import { correlatedPairs } from '../../webview/analysis/correlations.js';
import { bandOf, describeAgreement } from '../../webview/analysis/seeds.js';
import { tableColumn } from '../../webview/views/history/cells.js';
import { sortRows } from '../../webview/views/table/order.js';
import { finished, rows } from './rows.js';

const inside = { xbest: [0.5, 0.5] };
const advice = (history: Parameters<typeof rows>[1], result: Partial<Summary> = {}) =>
  adviceFor(
    finished(
      rows(100, (t) => ({ ...inside, ...history?.(t) })),
      result,
    ),
  ).join(' ');

test('a sound run gets no advice, and each fault gets its sentence', () => {
  expect(advice(undefined)).toBe('');
  expect(advice(() => ({ xbest: [0.01, 1] }))).toMatch(
    /^The best point sits on the upper bound of x\[1\] \(1\):/,
  );
  expect(advice(undefined, { failedEvaluations: 400 })).toMatch(/^40% of evaluations gave NaN/);
  expect(advice((t) => ({ Fbest: 1 / t }), { exitFlag: 3 })).toMatch(
    /still improving.* 0\.0025 .*maxEvaluations/,
  );
  expect(advice((t) => ({ Fbest: 1 / Math.min(t, 50) }), { exitFlag: 3 })).toBe('');
});

test('restarts disagree only where they settled elsewhere', () => {
  const restarts = (Fmedian: number, gamma: number) => (t: number) => ({
    phase: `restart ${Math.ceil(t / 20)}`,
    Fmedian,
    gamma,
  });
  expect(advice(restarts(2, 2))).toMatch(/^Restarts disagree: 5 of 5/);
  expect(advice(restarts(1, 1))).toBe('');
  expect(advice(restarts(2, 9))).toBe('');
});

test('an infeasible run names the constraints that it misses, and no bound', () => {
  const data = finished(
    rows(5, () => ({ ErrorC: 0.5, xbest: [1, 1] })),
    { feasible: false },
  );
  data.run.portrait = { inequalities: [-1, 0.5], equalities: [-0.25] };
  expect(adviceFor(data)).toEqual([
    expect.stringContaining('inequalities[1] by 0.5 and equalities[0] by 0.25'),
  ]);
});

test.each([
  [1, 0],
  [1e-9, 0],
  [1, 1e6],
])('the convergence ends soon after the best is found, for f · %d + %d', (factor, shift) => {
  const { found, end } = convergenceOf(
    finished(rows(100, (t) => ({ Fbest: factor * Math.max(0, 20 - t) + shift }))),
  );
  expect([found?.iteration, end]).toEqual([20, 25]);
});

test('an infeasible point is on no curve, and sorts last however good its value', () => {
  const history = rows(4, (t) => ({ Fbest: [-9, 3, NaN, 2][t - 1], ErrorC: t === 1 ? 1 : 0 }));
  expect(curveOf(finished(history))).toEqual({ evaluations: [20, 40], values: [3, 2] });
  const { key } = tableColumn({ field: 'Fbest', title: 'Fbest', value: (row) => row.Fbest }, 0);
  const order = sortRows(history, key, 'ascending');
  expect(order.map((row) => row.iteration)).toEqual([4, 2, 1, 3]);
});

test('the band of seeds follows the sense, and a seed with no feasible point counts as the worst', () => {
  const curves = [
    { evaluations: [10, 30], values: [1, 5] },
    { evaluations: [20], values: [5] },
    { evaluations: [20], values: [2] },
  ];
  expect(bandOf(curves, -1)).toEqual({
    evaluations: [10, 20, 30],
    best: [1, 5, 5],
    median: [NaN, 2, 5],
    worst: [NaN, 1, 2],
  });
  expect(describeAgreement([...curves, { evaluations: [], values: [] }], -1)).toMatch(
    /^2 of 4 seeds agree on the best value, 5,.* worst 2\. 1 found no feasible point\.$/,
  );
});

test('variables move together by their spread within an iteration, not by a common drift', () => {
  const scenes = (slope: number) =>
    Array.from({ length: 20 }, (_, t) => {
      const points = [
        [1, 1],
        [1, -1],
        [-1, 1],
        [-1, -1],
      ].map(([u, v]) => [9 * t + u, 9 * t + slope * u + v]);
      return { points, eliteCount: 4 } as Scene;
    });
  const coordinates = numericCoordinates(finished([]).run);
  expect(correlatedPairs(scenes(0), coordinates)).toEqual([]);
  expect(correlatedPairs(scenes(-3), coordinates)[0].correlation).toBeCloseTo(-3 / Math.sqrt(10));
});
