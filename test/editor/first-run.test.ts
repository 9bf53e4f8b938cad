// One window: each test goes on from the last.
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { checkDashboardFeatures } from './dashboard-features.js';
import { checkModelPictures } from './model-pictures.js';
import { GATED_BOWL, problem, writeFiles } from './problems.js';
import { expectRows, makeFolder, sharedWindow, textOf } from './support.js';

const folder = makeFolder();
const window = await sharedWindow({ folder });
const complaints: string[] = [];
window.page.on('console', (message) => {
  if (/Content Security Policy/.test(message.text()) && /default-src 'none'/.test(message.text())) {
    complaints.push(message.text());
  }
});

test('in an empty folder, the + of the view offers the templates', async () => {
  await window.showRuns();
  await window.page.getByText('There is no problem here yet').hover();
  await window.page
    .locator('.sidebar .title-actions')
    .getByRole('button', { name: /New problem/ })
    .click();
  await window.choice('Fit a model to my data').waitFor();
  await window.page.keyboard.press('Escape');
});

test('in an empty folder, a new problem from a template runs', async () => {
  await window.command('CE: Show workbench');
  await window.dashboard.getByRole('button', { name: 'New problem…' }).click();
  await window.choice('Fit a model to my data').click();
  await window.page.getByText('Name of the new problem file').first().waitFor();
  await window.page.locator('.quick-input-box input').fill('decay');
  await window.page.keyboard.press('Enter');
  await window.lens('Optimize').click();
  await window.dashboard.getByRole('button', { name: 'Optimize again' }).waitFor();
  expect(await textOf(window, '.variables')).toMatch(/amplitude\s+10\.\d+\s+rate\s+0\.50/);
  expect(readdirSync(folder).sort()).toEqual(['.ceopt', 'decay.ceopt.ts', 'measurements.csv']);
});

test('a click on the lens gives a growing history and then the optimum', async () => {
  writeFiles(folder, { 'bowl.ceopt.ts': GATED_BOWL, gate: '3' });
  await window.optimize('bowl.ceopt.ts');

  await expectRows(window, 3);
  await window.status('Running');
  await window.lens('Stop').waitFor();
  await window.lens(/Best so far 3\.\d+/).waitFor();
  writeFiles(folder, { gate: '8' });
  await expectRows(window, 8);

  writeFiles(folder, { gate: 'Infinity' });
  await window.dashboard.getByRole('button', { name: 'Optimize again' }).waitFor();
  expect(Number(await textOf(window, '.best-value'))).toBeCloseTo(3, 4);
  const [a, b] = (await window.dashboard.locator('.variables dd').allInnerTexts()).map(Number);
  expect(await window.dashboard.locator('.variables dt').allInnerTexts()).toEqual(['a', 'b']);
  expect(a).toBeCloseTo(1, 2);
  expect(b).toBeCloseTo(-2, 2);
  expect(await textOf(window, '.ending')).toMatch(/^(Converged|Stalled)/);
  const iterations = Number(/(\d+) iterations/.exec(await textOf(window, '.effort'))?.[1]);
  expect(iterations).toBeGreaterThan(8);
  await expectRows(window, iterations);
  await window.dashboard.getByRole('img', { name: `Objective over ${iterations} iterations` }).waitFor();
  expect(await textOf(window, '.settings')).toMatch(/Nsamp\s+100/);
  await window.lens(/Best 3 at a = /).waitFor();

  const policy = window.dashboard.locator('meta[http-equiv="Content-Security-Policy"]');
  expect(await policy.getAttribute('content')).toMatch(/^default-src 'none';(?!.*unsafe)/);
  expect(complaints).toEqual([]);
});

test('the dashboard shows the search, advises, compares, runs again and exports', () =>
  checkDashboardFeatures(window, folder));

test('a slow objective is drawn from a model, and not called for it', () =>
  checkModelPictures(window, folder));

test('what a problem prints and throws reaches the user', async () => {
  const head = "import { model } from './model';\nconsole.log('Loaded 42 readings');";
  writeFiles(folder, {
    'loud.ceopt.ts': problem('({ a }) => model(a)', { head, fields: "name: '<script>alert(1)</script>'," }),
    'model.ts':
      'let calls = 0;\nexport function model(a: number) {\n  if (++calls > 150) throw new Error("pump ran dry");\n  return a;\n}\n',
  });
  await window.command('CE: Optimize problem…');
  await window.choice('loud.ceopt.ts').click();
  await window.status('Failed');
  expect(await textOf(window, 'main h1')).toBe('<script>alert(1)</script>');
  expect(await textOf(window, '[role=alert]')).toMatch(/pump ran dry[\s\S]*x = \{ a: /);
  expect(Number(await textOf(window, '.best-value'))).toBeLessThan(-4);
  await window.lens(/Failed: .*pump ran dry/).waitFor();

  await window.dashboard.getByRole('button', { name: /^model\.ts:3:/ }).click();
  await window.page.locator('.tab.active', { hasText: 'model.ts' }).waitFor();
  await window.page
    .locator('.statusbar')
    .getByText(/^Ln 3,/)
    .waitFor();
  await window.dashboard.getByRole('button', { name: 'Output' }).click();
  const output = async () =>
    (await window.page.locator('.part.panel .view-lines').innerText()).replace(/\s+/g, ' ');
  await expect.poll(output).toContain('Loaded 42 readings');
  await expect.poll(output).toContain(`${join(folder, 'model.ts')}:3:`);
});
