import { expect, test } from 'vitest';
import { runTitle } from '../../src/extension/lenses/run-title.js';
import type { RunView } from '../../webview/link/run-view.js';

const best = {
  x: { a: 1.23456 },
  value: -7.5,
  violation: 0,
  feasible: true,
  evaluations: 1200,
  failedEvaluations: 0,
};
const infeasible = { ...best, violation: 0.25, feasible: false };

test.each<[Partial<RunView>, string]>([
  [{}, 'Starting…'],
  [{ best }, 'Best so far -7.5 at a = 1.235'],
  [{ best: infeasible }, 'No feasible point yet (violation 0.25)'],
  [{ best: infeasible, status: 'interrupted' }, 'No feasible point found (violation 0.25)'],
  [{ best, status: 'interrupted' }, 'Best -7.5 at a = 1.235'],
  [{ best: { ...best, x: [1, 2] }, status: 'interrupted' }, 'Best -7.5 at x = [1, 2]'],
  [{ status: 'cancelled' }, 'Stopped'],
  [{ status: 'failure', failure: { kind: 'code', message: '$(bug) one\ntwo' } }, 'Failed: \\$(bug) one'],
])('%j', (fields, title) => {
  expect(runTitle({ fileLabel: 'a', status: 'running', seconds: 0, ...fields })).toBe(title);
});
