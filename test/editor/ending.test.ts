import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { problem, writeFiles } from './problems.js';
import { makeFolder, sharedWindow, textOf } from './support.js';

/** Its calls are noted in the file `calls`. The first six are slow and fail, and those past `gate` wait. */
const SLOW = problem(
  `async ({ a, b }) => {
    const id = String(Math.random());
    fs.appendFileSync('calls', id + ' ');
    const call = fs.readFileSync('calls', 'utf8').split(' ').indexOf(id) + 1;
    const pause = (ms: number) => new Promise((wake) => setTimeout(wake, ms));
    await pause(call <= 6 ? 300 : 10);
    while (call > Number(fs.readFileSync('gate', 'utf8'))) await pause(20);
    return call <= 6 ? NaN : 3 + (a - 1) ** 2 + (b + 2) ** 2;
  }`,
  { head: "import fs from 'node:fs';", options: 'workers: 2' },
).replace("method: 'classic', ", '');
const folder = makeFolder({
  'slow.ceopt.ts': SLOW,
  gate: '6',
  'settling.ceopt.ts': problem('({ a, b }) => 3 + (a - 1) ** 2 + (b + 2) ** 2').replace(
    "method: 'classic', ",
    '',
  ),
});
const window = await sharedWindow({ folder });
const { page, dashboard } = window;
const statusItem = page.locator('.statusbar').getByRole('button', { name: /^CE Workbench, / });
const text = (selector: string) => expect.poll(() => textOf(window, selector));

test('a slow run shows its failures at once, and takes a budget as it goes', async () => {
  await window.optimize('slow.ceopt.ts');
  await text('.failed-evaluations').toMatch(
    /6 of 6 evaluations failed\s+Evaluation \d: The objective returned NaN at x = \{ a: /,
  );
  await text('.answer').toMatch(/No evaluation has given a value yet\s+6 evaluations · 6 failed/);
  await text('.outlook').toBe('Searching with no known end');
  await expect.poll(() => statusItem.innerText()).toContain('no known end, 6 evaluations, 6 failed');
  const offer = dashboard.getByRole('form', { name: 'Give the run a budget' });
  await offer.getByRole('spinbutton').fill('34');
  await offer.getByRole('button', { name: 'Apply' }).click();
  await text('.notices').toBe(
    'The run has been given a budget of 40 evaluations in all, with batches for 2 workers.',
  );
  await offer.waitFor({ state: 'hidden' });
  writeFiles(folder, { gate: '20' });
  await text('.effort').toMatch(/^20 evaluations · 6 failed · best since evaluation \d+/);
  await text('.outlook').toMatch(/^50%, about .* left$/);
  expect(await dashboard.getByRole('progressbar').getAttribute('aria-valuenow')).toBe('50');
  writeFiles(folder, { gate: 'Infinity' });
  await window.status('Ended');
  await text('.effort').toMatch(/^40 evaluations · 6 failed/);
  expect(readFileSync(join(folder, 'calls'), 'utf8').trim().split(' ')).toHaveLength(40);
});

test('a check that the form cuts short is rerun exactly, and is taken further', async () => {
  await window.optimize('settling.ceopt.ts');
  await window.status('Converged');
  const counts = async () => /^.* iterations/.exec(await textOf(window, '.effort'))?.[0];
  await dashboard.getByRole('heading', { name: 'Run with other options' }).click();
  await dashboard.getByLabel('Check (seconds)').fill('0.001');
  await dashboard.getByRole('button', { name: 'Run', exact: true }).click();
  await text('.ending').toContain('settled on this point');
  const cut = await counts();

  await window.showRuns();
  await window.menu(window.entry(/best 3 · converged/).first(), 'Rerun with the same seed');
  await expect.poll(() => window.entry(/best 3 · converged/).count()).toBe(3);
  await expect.poll(counts).toBe(cut);
  await dashboard.getByRole('button', { name: 'Check further' }).click();
  await expect.poll(counts).not.toBe(cut);
  await window.status('Converged');
  expect(readdirSync(join(folder, '.ceopt/runs'))).toHaveLength(4);
});
