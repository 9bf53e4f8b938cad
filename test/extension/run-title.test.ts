import { expect, test } from 'vitest';
import { runTitle, runTooltip } from '../../src/extension/lenses/run-title.js';
import type { RunView } from '../../src/protocol/dashboard/run-view.js';
import type { Estimate } from '../../src/protocol/index.js';

const best = {
  x: { a: 1.23456 },
  value: -7.5,
  violation: 0,
  feasible: true,
  evaluations: 1200,
  failedEvaluations: 0,
};
const infeasible = { ...best, violation: 0.25, feasible: false };
const estimate: Estimate = {
  probability: 2.5e-7,
  relativeError: 0.012,
  interval: [2.44e-7, 2.56e-7],
  effectiveSampleSize: 5000,
  warnings: [],
  message: '',
  levels: [{ level: 1.5, probability: 0.1, components: 1, evaluations: 1000 }],
  evaluations: 20_000,
  failedEvaluations: 0,
  seed: 1,
};

test.each<[Partial<RunView>, string]>([
  [{}, 'Starting…'],
  [{ best }, 'Best so far -7.5'],
  [{ best: infeasible }, 'No feasible point yet, off by 0.25'],
  [{ best: infeasible, status: 'interrupted' }, 'No feasible point, off by 0.25'],
  [{ best, status: 'interrupted' }, 'Best -7.5 at a = 1.235'],
  [{ best: { ...best, x: [1, 2] }, status: 'interrupted' }, 'Best -7.5 at x = [1, 2]'],
  [{ best: { ...best, x: [1.5, 2.5, 3.5, 4.5, 5.5] }, status: 'interrupted' }, 'Best -7.5'],
  [{ estimate: { ...estimate, probability: 0 } }, 'Climbing: level 1.5'],
  [{ estimate, status: 'estimate' }, 'Probability 2.5e-7 ± 1.2%'],
  [{ estimate: { ...estimate, warnings: ['few'] }, status: 'estimate' }, 'Probability 2.5e-7 ± 1.2% ⚠'],
  [{ estimate: { ...estimate, probability: 0 }, status: 'estimate' }, 'The level was not reached'],
  [{ status: 'cancelled' }, 'Stopped'],
  [{ status: 'failure', failure: { kind: 'code', message: '$(bug) one\ntwo' } }, 'Failed: \\$(bug) one'],
])('%j', (fields, title) => {
  expect(runTitle({ fileLabel: 'a', status: 'running', seconds: 0, ...fields })).toBe(title);
});

test('the tooltip has the ending and the point', () => {
  const run: RunView = { fileLabel: 'a', status: 'interrupted', seconds: 0, best };
  expect(runTooltip(run, 'Stalled.')).toBe('Stalled.\na = 1.235\nClick to show the run.');
});

test('a result that is out of date says so first, and a failure does not', () => {
  const run: RunView = { fileLabel: 'a', status: 'interrupted', seconds: 0, best };
  const changes = ['$(a).csv', 'sim.py'];
  expect(runTitle(run, changes)).toBe('$(warning) Out of date: \\$(a).csv and more changed · Best -7.5');
  expect(runTooltip(run, undefined, changes)).toMatch(/^Since this run, .*csv and sim.py have changed.\n/);
  expect(runTitle({ ...run, failure: { kind: 'code', message: 'no' } }, changes)).toBe('Failed: no');
});
