import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import { PATIENCE_MS } from '../../scripts/editor/window.js';
import { problem } from './problems.js';
import { browser, makeFolder } from './support.js';

const NAME = '</title></script><script>alert(1)</script><!-- $& задача';

test('a report is the dashboard in one file, which loads nothing and keeps markup as text', async () => {
  const objective = '({ a, b }) => (a < -3 ? Number.NaN : 3 + (a - 1) ** 2 + (b + 2) ** 2)';
  const source = problem(objective, { fields: `name: '${NAME}',`, options: 'maxIterations: 20' });
  const folder = makeFolder({ 'bowl.ceopt.ts': source });
  const command = [resolve('dist/cli.mjs'), 'run', 'bowl.ceopt.ts', '--report', 'report.html'];
  execFileSync(process.execPath, command, { cwd: folder });

  const page = await (await browser()).newPage();
  const address = pathToFileURL(join(folder, 'report.html')).href;
  const surprises: string[] = [];
  page.setDefaultTimeout(PATIENCE_MS);
  // The model's thread starts from a blob that the page makes of its own text.
  const isOwn = (url: string) => url === address || url.startsWith('blob:');
  page.on('request', (request) => isOwn(request.url()) || surprises.push(request.url()));
  page.on('console', (message) => message.type() === 'error' && surprises.push(message.text()));
  page.on('pageerror', (error) => surprises.push(error.message));
  page.on('dialog', (dialog) => surprises.push(dialog.message()));
  await page.goto(address);

  await page.getByRole('img', { name: 'Objective over 20 iterations' }).waitFor();
  expect(await page.locator('main h1').innerText()).toBe(NAME);
  expect(await page.title()).toBe(`${NAME} · CE Workbench`);
  expect(Number(await page.locator('.best-value').innerText())).toBeCloseTo(3, 3);
  await page.getByLabel('Evaluations shown').selectOption('Failed');
  await page.locator('td.outcome', { hasText: '× not-finite' }).first().waitFor();
  await page.locator('.landscape').scrollIntoViewIfNeeded();
  await page.getByRole('img', { name: /^A model and the evaluated points over a and b/ }).waitFor();
  await page.locator('summary', { hasText: 'What matters' }).press('Enter');
  // A move of 0.5 from the bottom of the bowl.
  await expect
    .poll(() => page.locator('.effects').innerText())
    .toMatch(/a model, from [\s\S]*\sa\s+0\.2\d \(0\.\d+ to 0\.\d+\)/);
  expect(await page.getByRole('button', { name: /again|Output|seeds|Debug|Continue/ }).count()).toBe(0);
  expect(surprises).toEqual([]);

  const download = page.waitForEvent('download');
  await page.getByRole('button', { name: /CSV/ }).first().click();
  expect(
    readFileSync(await (await download).path(), 'utf8')
      .trim()
      .split('\n'),
  ).toHaveLength(21);
});
