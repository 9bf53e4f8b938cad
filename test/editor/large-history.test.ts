import { join } from 'node:path';
import { expect, test } from 'vitest';
import { bundle } from '../../scripts/build/bundle.js';
import { PATIENCE_MS } from '../../scripts/editor/window.js';
import { browser, makeFolder } from './support.js';

test('the dashboard shows 10,000 rows of 1,000 variables, with odd values and names', async () => {
  const script = join(makeFolder(), 'page.js');
  await bundle({
    entryPoints: ['test/editor/made-up-run.ts'],
    outfile: script,
    platform: 'browser',
    format: 'iife',
  });
  const page = await (await browser()).newPage();
  await page.setViewportSize({ width: 1200, height: 1700 });
  const errors: Error[] = [];
  page.on('pageerror', (error) => errors.push(error));
  page.setDefaultTimeout(PATIENCE_MS);
  await page.setContent('<!doctype html><body></body>');
  await page.addStyleTag({ path: 'dist/webview/dashboard.css' });
  await page.addScriptTag({ path: script });
  await page.locator('body[data-ready]').waitFor();
  const text = (selector: string) => page.locator(selector).first().innerText();
  const scrollTable = (left: number, top: number) =>
    page.locator('.history .scroller').evaluate((scroller, to) => scroller.scrollTo(to), { left, top });

  expect(await text('main h1')).toBe('<script>alert(1)</script>');
  expect(await text('.variables dt')).toBe('<img src=x>');
  expect(await page.locator('img, main script').count()).toBe(0);
  expect(await text('.settings')).toMatch(/9007199254740991[\s\S]*∞/);
  await page.getByRole('button', { name: 'level γ' }).click();
  await expect.poll(() => text('.objective .note')).toContain('1 value off the scale');

  await expect.poll(() => page.getByRole('table').getAttribute('aria-rowcount')).toBe('10001');
  expect(await page.locator('td').count()).toBeLessThan(500);
  expect(await text('.history tbody')).toMatch(/9997\s.*1e20.*\n9998\s.*-∞.*\n9999\s.*NaN.*\n10000\s/);
  expect(await page.locator('td.infeasible').count()).toBe(0);
  await scrollTable(0, 0);
  await expect.poll(() => text('td.Fbest')).toBe('⚠ 1');
  await scrollTable(1e6, 5000 * 22);
  await expect.poll(() => page.locator('th').last().innerText()).toBe('sigma k[999]');
  expect(await page.locator('tr[aria-rowindex="5002"] td').last().innerText()).toBe('5001');

  await page.getByLabel('Variables shown').selectOption('k[996] to k[999]');
  await page.getByRole('img', { name: 'k[999] over 10,000 iterations' }).waitFor();
  expect(await page.locator('.variable:visible').count()).toBe(4);
  expect(await page.locator('.failure:visible').count()).toBe(0);
  expect(errors).toEqual([]);
});
