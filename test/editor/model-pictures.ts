import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'vitest';
import type { EditorWindow } from '../../scripts/editor/window.js';
import { problem, writeFiles } from './problems.js';
import { textOf } from './support.js';

// It notes each call, in whatever process, and makes only as many as the file `allowed` says.
const COSTLY = problem(
  `async ({ a, b }) => {
    appendFileSync('calls', '.');
    while (statSync('calls').size > Number(readFileSync('allowed', 'utf8'))) await pause(20);
    await pause(30);
    return { value: (a - 2) ** 2 + 3 * Math.sin(b), inequalities: { reach: a + b - 3 } };
  }`,
  {
    head: `import { appendFileSync, readFileSync, statSync } from 'node:fs';
import { setTimeout as pause } from 'node:timers/promises';`,
    options: 'sampleSize: 12, maxEvaluations: 24, workers: 0',
  },
);

/** A slow run gets contours from a model, live and from before its first iteration, with no call of its objective. */
export async function checkModelPictures(window: EditorWindow, folder: string) {
  const { dashboard } = window;
  const shows = (selector: string) => expect.poll(() => textOf(window, selector));
  writeFiles(folder, { 'costly.ceopt.ts': COSTLY, allowed: '8' });
  await window.optimize('costly.ceopt.ts');
  await shows('.effort').toMatch(/^8 evaluations/);
  await dashboard.locator('.landscape').scrollIntoViewIfNeeded();
  await shows('.landscape .note').toBe('a model, from 8 evaluations');
  await shows('.landscape .legend').toMatch(/evaluated[\s\S]*uncertain\s+▨\s*infeasible/);

  writeFiles(folder, { allowed: 'Infinity' });
  await shows('.effort').toMatch(/^24 evaluations/);
  await dashboard.locator('.landscape').scrollIntoViewIfNeeded();
  await shows('.landscape .note').toMatch(/^a model, from (\d+ of )?24 evaluations$/);
  await dashboard.getByRole('button', { name: 'Draw the objective' }).waitFor();
  expect(readFileSync(join(folder, 'calls'), 'utf8')).toHaveLength(24);
}
