import { expect, test } from 'vitest';
import type { RunData } from '../../src/protocol/dashboard/run-view.js';
import { withUnused } from '../../src/protocol/format.js';
import {
  type Evaluation,
  EvaluationTable,
  type Row,
  type Start,
  type Summary,
} from '../../src/protocol/index.js';
import { adviceFor } from '../../webview/analysis/advice.js';
import { assess } from '../../webview/analysis/evaluations.js';
import { bestSteps, iterationsAt } from '../../webview/analysis/progress.js';
import { slacksOf } from '../../webview/analysis/slack.js';
import { evaluationsAsCsv } from '../../webview/export/csv.js';
import { pointAsTypeScript } from '../../webview/export/typescript.js';
import { historyAxisOf, historyScale } from '../../webview/plots/history-axis.js';
import { filtered, filtersFor } from '../../webview/views/evaluations/filter.js';
import { describeOutcome, statusLabel } from '../../webview/views/evaluations/wording.js';
import { sortRows } from '../../webview/views/table/order.js';
import { finished, row } from './rows.js';

function made(number: number, value: number, fields: Partial<Evaluation> = {}): Evaluation {
  return { number, x: [number, value], value, status: 'ok', seconds: 1, ...fields };
}

function runOf(
  evaluations: Evaluation[],
  result: Partial<Summary>,
  rows: Row[] = [],
  isFromHistory = false,
): RunData {
  const data = finished(rows, { evaluations: evaluations.at(-1)?.number, ...result });
  const table = new EvaluationTable(evaluations, data.run.start as Start);
  return { ...data, evaluations: { evaluations, table, caveats: [], isLoading: false, isFromHistory } };
}

const met = { inequalities: { shear: -1 } };
const MIXED = [
  made(0, 0.5),
  made(0, 9, met),
  made(1, 7, met),
  made(2, 1, { inequalities: { shear: 0.25 } }),
  made(3, NaN, { status: 'error', message: 'no mesh' }),
  made(4, 5, { inequalities: { shear: 1e-7 } }),
  made(5, NaN, { status: 'rejected', inequalities: { shear: 2 } }),
  made(6, 5, met),
];
const mixed = runOf(MIXED, { x: [4, 5], value: 5, ...met });

test('only the answer is marked as the best, whatever infeasible and unchecked points gave', () => {
  const assessment = assess(mixed);
  expect(MIXED.map((one) => statusLabel(one, assessment))).toEqual([
    '? unchecked',
    'ok',
    'ok',
    '⚠ infeasible',
    '× error',
    '★ best',
    '⚠ rejected',
    'ok',
  ]);
  expect([3, 4].map((at) => describeOutcome(MIXED[at], assessment, 1e-6))).toEqual([
    'gave 1, and is infeasible: it misses shear by 0.25',
    'failed: no mesh',
  ]);
  expect(assess(runOf(MIXED, { x: [2, 1], value: 1, feasible: false })).best).toBeUndefined();
});

test('under noise the best is the answer’s point, not the luckiest value', () => {
  expect(
    assess(runOf([made(1, 2), made(2, 8)], { x: [2, 8], value: 5, standardError: 1 })).best?.number,
  ).toBe(2);
});

test('the points of a run with no log are judged by their violation', () => {
  const points = [0, 3].map((violation) => made(0, 1, { outputs: { violation } }));
  expect(assess(runOf(points, {}, [], true)).outcomes).toEqual(['feasible', 'infeasible']);
});

test('each filter that is offered picks its evaluations', () => {
  const assessment = assess(mixed);
  const picks = filtersFor(assessment).map(([key, text]) => [
    text,
    filtered(assessment, key)
      .map((one) => one.number)
      .join(''),
  ]);
  expect(Object.fromEntries(picks)).toEqual({
    All: '00123456',
    Feasible: '0146',
    Infeasible: '25',
    Unchecked: '0',
    Failed: '3',
    'Status: error': '3',
    'Status: rejected': '5',
    'Known beforehand': '00',
  });
});

test('what has no rank is sorted last in either direction, and text after numbers', () => {
  const cells = [2, NaN, 'b', undefined, -Infinity, 'a', 10];
  expect(sortRows(cells, (cell) => cell, 'ascending')).toEqual([-Infinity, 2, 10, 'a', 'b', NaN, undefined]);
  expect(sortRows(cells, (cell) => cell, 'descending')).toEqual([10, 2, -Infinity, 'b', 'a', NaN, undefined]);
});

test('the best value steps at feasible evaluations, and rows stand in for what the log lacks', () => {
  const steps = (data: RunData) => bestSteps(data).map(({ evaluations, value }) => [evaluations, value]);
  expect(steps(mixed)).toEqual([
    [0, 9],
    [1, 7],
    [4, 5],
    [6, 5],
  ]);
  const rows = [row(1, { Fbest: 0, ErrorC: 1 }), row(2, { Fbest: 8 }), row(3, { Fbest: 8 })];
  const rising = runOf([made(1, 2), made(2, 1), made(12, 3)], {}, rows);
  (rising.run.start as Start).sense = 'maximize';
  expect(steps(rising)).toEqual([
    [1, 2],
    [12, 3],
    [20, 8],
    [30, 8],
  ]);
});

test('an evaluation has a place within its iteration, also in the one in progress', () => {
  const rows = [row(1), row(2), row(4)];
  expect([0, 5, 20, 30, 45, 1e6].map((count) => iterationsAt(rows, count))).toEqual([0, 0.5, 2, 3, 4.5, 5]);
});

test.each(['iteration', 'evaluations', 'log evaluations'] as const)(
  'known points and rows with no evaluations have a place on the axis by %s',
  (historyAxis) => {
    for (const rows of [[], [row(1, { evaluations: 0 })], [row(1, { evaluations: 0 }), row(2)]]) {
      const scale = historyScale(
        rows,
        historyAxisOf(runOf(MIXED, {}, rows), { historyAxis, zooms: new Map() }),
        undefined,
        [0, 6],
      );
      for (const place of [...rows.map(scale.placeOf), ...[0, 1, 6].map(scale.placeOfCount)]) {
        expect(place).toBeGreaterThan(scale.min);
        expect(place).toBeLessThan(scale.max);
      }
    }
  },
);

test('constraints go by their names, and by their index in a run of an early release', () => {
  const named = finished([row(1)], {
    feasible: false,
    inequalities: { shear: 2, room: -1 },
    equalities: { mass: -3 },
  });
  expect(adviceFor(named)[0]).toContain('misses shear by 2 and mass by 3:');
  const early = { ...finished([]).run, portrait: { inequalities: [-1], equalities: [0] } };
  expect(slacksOf(early).map(({ label }) => label)).toEqual(['inequalities[0]', 'equalities[0]']);
});

test('a variable that is not used is copied as undefined, and is not said to sit on a bound', () => {
  const data = finished([row(1, { xbest: [1, 0] })]);
  const start = Object.assign(data.run.start as Start, {
    labels: ['kind', 'web'],
    variables: [
      { name: 'kind', kind: 'choice', offset: 0, size: 1, choices: ['steel', 'oak'] },
      {
        name: 'web',
        kind: 'real',
        offset: 1,
        size: 1,
        lower: [0],
        upper: [1],
        when: [{ offset: 0, indices: [0] }],
      },
    ],
  });
  expect(pointAsTypeScript('best', withUnused({ kind: 'oak' }, start))).toBe(
    'const best = { kind: "oak", web: undefined };\n',
  );
  expect(adviceFor(data)).toEqual([]);
  expect(adviceFor({ ...data, rows: [row(1, { xbest: [0, 0] })] })[0]).toContain('the lower bound of web');
});

test('in the CSV of evaluations a formula stays text, and other letters get a byte-order mark', async () => {
  expect(await evaluationsAsCsv(runOf([made(1, 2, { outputs: { '=1+1': 'süß' } })], {}))).toBe(
    "\uFEFFnumber,x[0],x[1],value,'=1+1,status,seconds\n1,1,2,2,süß,ok,1\n",
  );
});
