import { execFileSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import type { Locator } from 'playwright-core';
import { expect } from 'vitest';
import type { EditorWindow } from '../../scripts/editor/window.js';
import { problem, writeFiles } from './problems.js';
import { textOf } from './support.js';

// Its least value is 3.5, at a = 5 on the bound and b = 1 on the first constraint.
const WEDGE = problem('({ a, b }) => 7.5 - a + b * b', {
  fields: `inequalities: ({ b }) => [1 - b, b - 4],
  plot: ({ a, b }) => ({ title: 'The wedge', lines: [{ x: [0, a], y: [0, b], label: 'edge' }] }),`,
}).replace("method: 'classic'", 'maxEvaluations: 1500');

/** Goes through each part of the dashboard by keyboard, in a window on `folder`. */
export async function checkDashboardFeatures(window: EditorWindow, folder: string) {
  writeFiles(folder, { 'wedge.ceopt.ts': WEDGE });
  const { dashboard, page } = window;
  const shows = (selector: string) => expect.poll(() => textOf(window, selector));
  const button = (name: string) => dashboard.getByRole('button', { name, exact: true });
  const press = (name: string) => button(name).press('Enter');
  const open = (title: string) => dashboard.locator('summary', { hasText: title }).press('Enter');
  const look = (selector: string) => dashboard.locator(selector).scrollIntoViewIfNeeded();
  const image = (name: RegExp) => dashboard.getByRole('img', { name });
  async function saved(control: Locator, name: string) {
    const input = page.locator('.quick-input-box input');
    // The editor moves the focus some time after a dialog has closed, and a key pressed just then is lost.
    const openDialog = () => control.press('Enter').then(() => input.waitFor({ timeout: 15_000 }));
    await openDialog().catch(openDialog);
    await expect.poll(() => input.inputValue()).toBe(join(folder, name));
    await input.press('Enter');
    await expect
      .poll(() => existsSync(join(folder, name)) && readFileSync(join(folder, name)).length > 0)
      .toBe(true);
    return readFileSync(join(folder, name), 'latin1');
  }
  await page.context().grantPermissions(['clipboard-read', 'clipboard-write']);
  await window.optimize('wedge.ceopt.ts');

  await shows('.advice').toContain('the upper bound of a (5)');
  await shows('.slack').toMatch(/inequalities\[0\]\s+active\s+inequalities\[1\]\s+3 to spare/);
  await look('.solution');
  await image(/^The wedge$/).waitFor();

  await press('Copy as TypeScript');
  await expect
    .poll(() => page.evaluate('navigator.clipboard.readText()'))
    .toMatch(/^const best = \{ a: [45]/);
  expect(await saved(button('Export CSV'), 'wedge.csv')).toMatch(/^iteration,evaluations,Fbest/);
  const runs = join(folder, '.ceopt/runs');
  const run = join(runs, readdirSync(runs).find((name) => name.includes('wedge')) ?? '');
  const exported = execFileSync(process.execPath, [resolve('dist/cli.mjs'), 'export', run], {
    encoding: 'utf8',
  });
  expect(await saved(button('Export evaluations'), 'wedge-evaluations.csv')).toBe(exported);
  expect(JSON.parse(await saved(button('Export JSON'), 'wedge.json')).value).toBeCloseTo(3.5, 4);
  await look('.objective');
  await dashboard.getByLabel('Vertical axis').selectOption('gap');
  await shows('.objective .note').toContain('log scale');
  await image(/^Objective over/).press('+');
  await dashboard.locator('.objective').getByRole('button', { name: 'Reset zoom' }).waitFor();
  const png = dashboard.locator('.objective').getByRole('button', { name: 'PNG' });
  expect((await saved(png, 'wedge-objective.png')).slice(1, 4)).toBe('PNG');

  await look('.landscape');
  await image(/^Contours and samples over a and b/).waitFor();
  await dashboard.getByRole('slider').press('Home');
  await shows('tr[aria-current] .iteration').toBe('1');
  await dashboard.locator('.history .scroller').press('ArrowDown');
  await shows('.scene').toMatch(/^Iteration 2 /);
  await press('Play');
  await shows('.scene').toMatch(/^Iteration ([3-9]|\d\d)/);
  await press('Pause');
  await press('Deselect');

  await open('Columns');
  await dashboard.getByLabel('evaluations', { exact: true }).press('Space');
  await shows('.history thead').toMatch(/^iteration\s+Fbest/);
  await dashboard
    .getByRole('table', { name: 'History' })
    .getByRole('button', { name: 'Fbest' })
    .press('Enter');
  await shows('.history tbody tr:first-child .Fbest').toBe('3.5');

  await open('What matters');
  await shows('.effects .bars').toMatch(/^b\s+1\.25\s+a\s+0\.5$/);
  await look('.parallel');
  await image(/^Parallel coordinates of 2/).waitFor();

  await open('Run with other options');
  await dashboard.getByLabel('Method').selectOption('classic');
  await dashboard.getByLabel('Budget').fill('300');
  await dashboard.getByRole('spinbutton', { name: 'Seed' }).fill('7');
  await page.keyboard.press('Enter');
  await shows('.effort').toMatch(/^300 evaluations.*seed 7/);
  expect(readFileSync(join(folder, 'wedge.ceopt.ts'), 'utf8')).toBe(WEDGE);

  await open('Compare');
  await dashboard.getByRole('checkbox', { name: /auto · seed 1/ }).press('Space');
  await press('Run 10 seeds');
  await expect
    .poll(() => textOf(window, '.agreement'), { timeout: 180_000 })
    .toMatch(/^\d+ of 10 seeds agree/);
  await look('.comparison');
  await image(/this run; .*auto · seed 1; median of 10 seeds/).waitFor();
}
