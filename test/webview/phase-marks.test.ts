import { expect, test } from 'vitest';
import { layOutPhases, phaseStarts } from '../../webview/plots/phase-marks.js';
import { rows } from './rows.js';

const widthOf = (label: string) => 6 * label.length;

test('one phase needs no marks; a few each get a line and a label', () => {
  expect(phaseStarts(rows(50))).toEqual([]);
  const starts = phaseStarts(
    rows(50, (t) => ({ phase: t < 20 ? 'sampling' : t < 30 ? 'local' : 'sampling' })),
  );
  expect(layOutPhases(starts, (row) => 10 * row.iteration, widthOf, 500)).toEqual([
    { x: 10, hasLine: false, label: 'sampling' },
    { x: 200, hasLine: true, label: 'local' },
    { x: 300, hasLine: true, label: 'sampling' },
  ]);
});

test('hundreds of phases become ticks, with a few labels that neither touch nor overflow', () => {
  const starts = phaseStarts(rows(5000, (t) => ({ phase: `restart ${Math.floor(t / 10)}` })));
  const marks = layOutPhases(starts, (row) => row.iteration / 10, widthOf, 500);
  const labelled = marks.filter(({ label }) => label);
  expect(marks.length).toBeLessThan(200);
  expect(marks.filter(({ hasLine }) => hasLine).length).toBeLessThan(6);
  expect(labelled.length).toBeGreaterThan(2);
  for (const [index, { x, label = '' }] of labelled.entries()) {
    expect(x + widthOf(label)).toBeLessThanOrEqual(labelled[index + 1]?.x ?? 500);
  }
});
