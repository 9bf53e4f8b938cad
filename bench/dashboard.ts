/** The dashboard under fast runs, in headless Chromium: its longest task, its lag, and what it costs the run. */
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { loadavg, tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Page } from 'playwright-core';
import { root } from '../scripts/build/bundle.js';
import { buildExtension } from '../scripts/build/extension.js';
import { buildRunner } from '../scripts/build/runner.js';
import { PlainPage, startRecorded } from '../scripts/dashboard/plain-page.js';
import { launchBrowser } from '../scripts/editor/browser.js';
import { Runner } from '../src/runner/client/runner.js';
import { longest, pageTasks, secondsOf, type Task, TRACED } from './support/page-tasks.js';
import { median, printTable } from './support/report.js';

const REPEATS = Number(process.argv[2] ?? 3);
const CASES = [
  { size: 10, iterations: 100_000 },
  { size: 1000, iterations: 3000 },
];

/** Its value never settles, so only the limit on iterations ends the run. */
const source = (size: number, iterations: number): string => `import { defineProblem, real } from 'ceopt';
let calls = 0;
export default defineProblem({
  variables: real(-5, 5, { size: ${size} }),
  objective: (x) => x.reduce((sum, item) => sum + item * item, 0) - ++calls / 100,
  options: { method: 'classic', seed: 1, sampleSize: 20, maxIterations: ${iterations}, maxStall: Infinity,
    sigmaTolerance: 1e-300, injection: 1, workers: 0 },
});`;

/** Opens every section, scrolls the table to its ends, and sorts it. */
async function explore(page: Page): Promise<void> {
  for (const title of ['What matters', 'Compare']) await page.getByRole('heading', { name: title }).click();
  for (const key of ['Home', 'PageDown', 'End']) await page.locator('.history .scroller').press(key);
  await page.getByRole('table', { name: 'History' }).getByRole('button', { name: 'Fmean' }).click();
  await page.locator('[aria-sort]').waitFor();
}

const folder = mkdtempSync(join(tmpdir(), 'ceopt-bench-'));
const dist = join(root, 'node_modules/.cache/dashboard-bench');
await Promise.all([buildExtension(dist), buildRunner(dist)]);
const runner = new Runner({ distFolder: dist, compiler: 'native' });
const browser = await launchBrowser();
const table: (string | number)[][] = [];

for (const { size, iterations } of CASES) {
  const file = join(folder, `${size}.ceopt.ts`);
  writeFileSync(file, source(size, iterations));
  const [speeds, lags, tasks]: [number[], number[], Task[]] = [[], [], []];
  // Tracing takes time itself, so it has a round of its own.
  for (let round = 0; round <= REPEATS; round++) {
    const isTraced = round === REPEATS;
    const page = await browser.newPage({ viewport: { width: 1200, height: 1600 } });
    const host = await new PlainPage(page, runner).open(dist);
    const alone = isTraced ? 0 : await secondsOf(() => startRecorded(runner, file, {}, () => {})[1].ended);
    if (isTraced) await browser.startTracing(page, TRACED);
    const watched = await secondsOf(() => host.show(file, {}).ended);
    const description = `Objective over ${iterations.toLocaleString('en-US')} iterations`;
    const lag = await secondsOf(() => page.locator(`[aria-label="${description}"]`).waitFor());
    if (isTraced) {
      await page
        .locator(`.history [aria-rowcount="${host.shown.rows.length + 1}"]`)
        .waitFor({ timeout: 120_000 });
      await explore(page);
      tasks.push(...pageTasks(await browser.stopTracing()));
    } else {
      speeds.push(alone / watched);
      lags.push(lag);
    }
    await page.close();
  }
  table.push([
    size,
    iterations,
    longest(tasks, 'dur'),
    longest(tasks, 'tdur'),
    median(lags).toFixed(2),
    `${Math.round(100 * median(speeds))}%`,
  ]);
}

await browser.close();
rmSync(folder, { recursive: true });
printTable(
  `The dashboard under a fast run (median of ${REPEATS}; load average ${loadavg()[0].toFixed(1)})`,
  [
    'variables',
    'iterations',
    'longest task, ms',
    'on the processor, ms',
    'lag at the end, s',
    "the run's speed",
  ],
  table,
);
