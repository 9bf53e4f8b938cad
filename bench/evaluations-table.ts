/** The dashboard with a very large evaluation log, in headless Chromium. The log is made up, to spare hours of runs. */
import { appendFileSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { loadavg, tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Page } from 'playwright-core';
import { root } from '../scripts/build/bundle.js';
import { buildExtension } from '../scripts/build/extension.js';
import { buildRunner } from '../scripts/build/runner.js';
import { PlainPage, startRecorded } from '../scripts/dashboard/plain-page.js';
import { launchBrowser } from '../scripts/editor/browser.js';
import { EVALUATIONS_FILE } from '../src/protocol/index.js';
import { Runner } from '../src/runner/client/runner.js';
import { encodeLogLine } from '../src/runner/evaluation-log/lines.js';
import { longest, pageTasks, secondsOf, TRACED } from './support/page-tasks.js';
import { printTable } from './support/report.js';

const CASES = [
  { size: 10, count: 100_000 },
  { size: 1000, count: 3000 },
];
const REAL_COUNT = 50;

const source = (size: number): string => `import { defineProblem, real } from 'ceopt';
export default defineProblem({
  variables: real(-5, 5, { size: ${size} }),
  objective: (x) => ({ value: x[0] * x[0], inequalities: { room: x[1] - 3 }, outputs: { mass: x[2] } }),
  options: { seed: 1, maxEvaluations: ${REAL_COUNT}, workers: 0 },
});`;

function madeUpLine(number: number, size: number): string {
  const x = Array.from({ length: size }, () => 10 * Math.random() - 5);
  if (number % 50 === 0) return encodeLogLine({ number, x, value: NaN, status: 'timeout', seconds: 1 });
  const measured = { value: 5 + x[0] * x[0], inequalities: { room: x[1] - 3 }, outputs: { mass: x[2] } };
  return encodeLogLine({ number, x, ...measured, status: 'ok', seconds: 0.01 });
}

/** Zooms the plot, and scrolls, sorts and filters the table. */
async function explore(page: Page): Promise<void> {
  const list = page.locator('.evaluation-list');
  for (const key of ['+', '0']) await page.locator('.objective canvas').press(key);
  for (const key of ['Home', 'PageDown', 'End']) await list.locator('.scroller').press(key);
  for (const name of ['value', 'x[0]', 'status']) {
    await list.getByRole('button', { name, exact: true }).click();
    await list.locator('[aria-sort]', { hasText: name }).waitFor();
  }
  await list.getByLabel('Evaluations shown').selectOption('infeasible');
  await list.getByText(/shown of/).waitFor();
}

const folder = mkdtempSync(join(tmpdir(), 'ceopt-bench-'));
const dist = join(root, 'node_modules/.cache/dashboard-bench');
await Promise.all([buildExtension(dist), buildRunner(dist)]);
const runner = new Runner({ distFolder: dist, compiler: 'native' });
const browser = await launchBrowser();
const table: (string | number)[][] = [];

for (const { size, count } of CASES) {
  const file = join(folder, `${size}.ceopt.ts`);
  writeFileSync(file, source(size));
  const [record, run] = startRecorded(runner, file, {}, () => {});
  await run.ended;
  const lines = Array.from({ length: count - REAL_COUNT }, (_, k) => madeUpLine(REAL_COUNT + k + 1, size));
  appendFileSync(join(record.folder, EVALUATIONS_FILE), lines.join(''));

  const page = await browser.newPage({ viewport: { width: 1200, height: 1600 } });
  const host = await new PlainPage(page, runner).open(dist);
  await browser.startTracing(page, TRACED);
  host.showRecord(record);
  const loading = await secondsOf(() =>
    page.locator(`[aria-rowcount="${count + 1}"]`).waitFor({ timeout: 300_000 }),
  );
  await explore(page);
  const tasks = pageTasks(await browser.stopTracing());
  table.push([size, count, longest(tasks, 'dur'), longest(tasks, 'tdur'), loading.toFixed(1)]);
  await page.close();
}

await browser.close();
rmSync(folder, { recursive: true });
printTable(
  `The dashboard with a large log (load average ${loadavg()[0].toFixed(1)})`,
  ['variables', 'evaluations', 'longest task, ms', 'on the processor, ms', 'until all are there, s'],
  table,
);
