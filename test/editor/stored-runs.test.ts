// One window, and one story: each test goes on from the last.
import { execFile, spawn } from 'node:child_process';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { promisify } from 'node:util';
import type { FrameLocator } from 'playwright-core';
import { expect, inject, onTestFinished, test } from 'vitest';
import { RedisServer } from '../../scripts/redis-server.js';
import { bowl, GATED_BOWL, SLOW_AND_FAILING, writeFiles } from './problems.js';
import { expectEvaluations, expectRows, makeFolder, sharedWindow, textOf } from './support.js';

const FLOOR = `import fs from 'node:fs'; export const floor = Number(fs.readFileSync('floor.csv', 'utf8'));`;
const folder = makeFolder({
  'gated.ceopt.ts': GATED_BOWL.replace('sampleSize: 100', 'sampleSize: 100, maxEvaluations: 1000'),
  gate: '3',
  'bowl.ceopt.ts': bowl('floor', "import { floor } from './floor';").replace('seed: 1,', ''),
  'floor.ts': FLOOR,
  'floor.csv': '40',
  'locked/full.ceopt.ts': bowl(60),
  'locked/.ceopt': 'a file in the way',
});
const runs = join(folder, '.ceopt/runs');
const window = await sharedWindow({ folder });
const { page } = window;
const statusItem = page.locator('.statusbar').getByRole('button', { name: /^CE Workbench, / });
const text = (selector: string) => expect.poll(() => textOf(window, selector));

async function optimize(name: string) {
  await window.entry(name).hover();
  await window
    .entry(name)
    .getByRole('button', { name: /Optimize/ })
    .click();
}

/** The window's title shows when the editor has read the settings. */
async function setQueue(url: string, title: string) {
  writeFiles(folder, {
    '.vscode/settings.json': JSON.stringify({ 'ceopt.queue': url, 'window.title': title }),
  });
  await expect.poll(() => page.title()).toBe(title);
}

test('the view and the status bar follow a run, and the view stops it', async () => {
  await window.showRuns();
  await optimize('gated.ceopt.ts');
  await expectRows(window, 3);
  const running = window.entry(/best 3\.\d+ · running · seed 1$/);
  await running.waitFor();
  await expect
    .poll(() => statusItem.innerText())
    .toMatch(/██░+ gated: 30%, .* left, best 3\.\d+ since evaluation \d+/);
  writeFiles(folder, { gate: '5' });
  await expect.poll(() => statusItem.innerText()).toContain('gated: 50%');

  await window.menu(running, 'Stop');
  await window.entry(/best 3.* · stopped/).waitFor();
  await expect.poll(() => statusItem.innerText()).toContain('gated: stopped');
});

test('it is resumed from its lens, and extended over a queue from the view', async () => {
  writeFiles(folder, { gate: 'Infinity' });
  await window.entry('gated.ceopt.ts').click();
  await window.lens('Resume').click();
  await window.entry(/best 3.* · ended/).waitFor();
  await expectRows(window, 10);

  const server = await RedisServer.start();
  onTestFinished(() => server.kill());
  await setQueue(server.url, 'with a queue');
  onTestFinished(() => setQueue('', 'without one'));
  await window.menu(window.entry(/best 3.* · ended/), 'Resume or extend run');
  await page.getByText('ended after 1000 evaluations').first().waitFor();
  await page.locator('.quick-input-box input').fill('1200');
  await page.keyboard.press('Enter');
  await window.status('Waiting');
  expect(await textOf(window, '.continuation')).toContain(
    `Waiting for workers at redis://127.0.0.1:${server.port}.`,
  );
  await expectRows(window, 10);
  const worker = spawn(
    process.execPath,
    [resolve('dist/cli.mjs'), 'worker', 'gated.ceopt.ts', '--queue', server.url],
    { cwd: folder },
  );
  onTestFinished(() => void worker.kill());
  await expectRows(window, 12);
  await window.dashboard.getByRole('button', { name: 'Extend…' }).waitFor();
  expect(readdirSync(runs)).toHaveLength(1);
});

test('a run is renamed, and rerun with the seed that it drew', async () => {
  await optimize('bowl.ceopt.ts');
  await window.menu(window.entry(/best 40 · (converged|ended)/), 'Rename run');
  await page.getByText('Name of the run').first().waitFor();
  await page.locator('.quick-input-box input').fill('<b>first</b> $(bug)');
  await page.keyboard.press('Enter');
  const first = window.entry(/^<b>first<\/b>/);
  const seed = /seed (\d+)/.exec((await first.getAttribute('aria-label')) ?? '')?.[1];

  await window.menu(first, 'Rerun with the same seed');
  await expect.poll(() => window.entry(new RegExp(`(converged|ended) · seed ${seed}$`)).count()).toBe(2);
  const results = readdirSync(runs)
    .filter((name) => name.includes('bowl'))
    .map((name) =>
      readFileSync(join(runs, name, 'events.jsonl'), 'utf8')
        .trim()
        .split('\n')
        .at(-1),
    )
    .map((line) => JSON.parse(line ?? '').result);
  expect(results[0].seed).toBe(Number(seed));
  expect(results[1]).toEqual(results[0]);
});

test('changed data marks the lens and the runs of its problem, a comment does not, and Resume asks', async () => {
  await window.entry('bowl.ceopt.ts').click();
  await window.lens(/^Best 40/).waitFor();
  writeFiles(folder, { 'floor.ts': `// The floor.\n${FLOOR}`, 'floor.csv': '50' });
  await window.lens('Out of date: floor.csv changed · Best 40').waitFor();
  await expect
    .poll(() => textOf(window, '.out-of-date h2'))
    .toBe('⚠ Out of date: floor.csv has changed since this run');
  await window.status('out of date');
  await expect.poll(() => window.entry(/source changed/).count()).toBe(2);
  expect(await window.entry(/best 40 · source changed/).count()).toBe(2);

  const question = page.getByRole('dialog').filter({ hasText: 'out of date: floor.csv has changed.' });
  await window.menu(window.entry(/^<b>first/), 'Resume or extend run');
  await question.getByRole('button', { name: 'Start Again from the Best Points' }).click();
  await window.entry(/best 50 · (converged|ended)/).waitFor();
  await window.lens(/^Best 50/).waitFor();
  await window.dashboard.locator('.out-of-date').waitFor({ state: 'hidden' });
  await expect.poll(() => textOf(window, '.notices')).toMatch(/floor\.csv/);

  await window.menu(window.entry(/^\d.*best 40 · source changed/), 'Resume or extend run');
  await question.getByRole('button', { name: 'Trust the Values' }).click();
  await page.getByText('Extend it to how many').first().waitFor();
  await page.keyboard.press('Enter');
  await expect.poll(() => window.entry(/source changed/).count()).toBe(1);
  await window.lens(/^Best 40/).waitFor();
});

test("the command's run is listed, and followed as it goes", async () => {
  writeFiles(folder, { gate: '2' });
  const command = [resolve('dist/cli.mjs'), 'run', 'gated.ceopt.ts', '--seed', '77'];
  const ended = promisify(execFile)(process.execPath, command, { cwd: folder, timeout: 200_000 });
  try {
    await window.entry(/running · seed 77/).click();
    await expectRows(window, 2);
    writeFiles(folder, { gate: '3' });
    await expectEvaluations(window, 201);
    await window.status('Running');
  } finally {
    writeFiles(folder, { gate: 'Infinity' });
    await ended;
  }
  await expectRows(window, 10);
  await window.status('Ended');
  await expectEvaluations(window, 1000);
  await window.entry(/ended · seed 77/).waitFor();
});

test('a new run continues from it with a budget of its own, and is cleaned up only once that is confirmed', async () => {
  const before = readdirSync(runs);
  await window.dashboard.getByRole('button', { name: 'Continue from this run…' }).press('Enter');
  await page.getByText('It made 1,000 evaluations').first().waitFor();
  await page.locator('.quick-input-box input').fill('30');
  await page.keyboard.press('Enter');
  await expect
    .poll(() => textOf(window, '.evaluation-list .note'))
    .toBe('30 evaluations · 1,000 known beforehand');
  await window.status('Ended');

  for (const answer of ['Cancel', 'Delete']) {
    expect(readdirSync(runs)).toHaveLength(before.length + 1);
    await window.command('CE: Clean up stored runs…');
    await window
      .choice(/\d kB · gated\.ceopt\.ts/)
      .first()
      .click();
    await page.locator('.quick-input-widget').getByRole('button', { name: 'OK' }).click();
    await page
      .getByRole('dialog')
      .filter({ hasText: /Delete 1 run \([\d.]+ kB\)/ })
      .getByRole('button', { name: answer })
      .click();
  }
  await window.dashboard.getByRole('button', { name: 'New problem…' }).waitFor();
  expect(readdirSync(runs)).toEqual(before);
});

test('a damaged run and a newer one each get a message, and the others still open', async () => {
  writeFiles(runs, { 'torn/run.json': '{"format":1,"prob', 'later/run.json': '{"format":2}' });
  await window.entry(/Unreadable run torn/).click();
  await window.notification(/torn cannot be opened.*damaged/).waitFor();
  await window.entry(/Unreadable run later/).click();
  await window.notification(/later cannot be opened.*newer release/).waitFor();
  await window.command('Notifications: Clear All Notifications');

  await window.entry(/^<b>first/).click();
  // Its seed was drawn, so its last digits vary.
  await expect.poll(async () => Number(await textOf(window, '.best-value'))).toBeCloseTo(40, 3);
});

test('deleting a run asks first, and takes it off the disk and the dashboard', async () => {
  const named = readdirSync(runs).find((name) => existsSync(join(runs, name, 'name.txt'))) ?? '';
  const before = readdirSync(runs);
  await window.menu(window.entry(/^<b>first/), 'Delete run');
  await page.getByRole('dialog').getByRole('button', { name: 'Delete' }).click();
  await window.entry(/^<b>first/).waitFor({ state: 'detached' });
  await window.dashboard.getByRole('button', { name: 'New problem…' }).waitFor();
  expect(readdirSync(runs)).toEqual(before.filter((name) => name !== named));
});

test('a run that cannot be stored says why, and still shows its result', async () => {
  await optimize('full.ceopt.ts');
  await window.notification(/could not be stored in .*locked/).waitFor();
  await expect.poll(() => textOf(window, '.best-value')).toBe('60');
});

test('a slow run shows its failures at once, and takes a budget as it goes', async () => {
  writeFiles(folder, {
    'slow.ceopt.ts': SLOW_AND_FAILING,
    'slow-gate': '6',
    'settling.ceopt.ts': bowl(77).replace("method: 'classic', ", ''),
  });
  await optimize('slow.ceopt.ts');
  await text('.failed-evaluations').toMatch(
    /6 of 6 evaluations failed\s+Evaluation \d: The objective returned NaN at x = \{ a: /,
  );
  await text('.answer').toMatch(/No evaluation has given a value yet\s+6 evaluations · 6 failed/);
  await text('.outlook').toBe('Searching with no known end');
  await expect.poll(() => statusItem.innerText()).toContain('no known end, 6 evaluations, 6 failed');
  const offer = window.dashboard.getByRole('form', { name: 'When the run should end' });
  await offer.getByRole('spinbutton').fill('34');
  await offer.getByRole('button', { name: 'Apply' }).click();
  await text('.notices').toBe(
    'The run has been given a budget of 40 evaluations in all, with batches for 2 workers.',
  );
  await offer.waitFor({ state: 'hidden' });
  writeFiles(folder, { 'slow-gate': '20' });
  await text('.effort').toMatch(/^20 evaluations · 6 failed · best since evaluation \d+/);
  await text('.outlook').toMatch(/^50%, about .* left$/);
  expect(await window.dashboard.getByRole('progressbar').getAttribute('aria-valuenow')).toBe('50');
  writeFiles(folder, { 'slow-gate': 'Infinity' });
  await window.status('Ended');
  await text('.effort').toMatch(/^40 evaluations · 6 failed/);
  expect(readFileSync(join(folder, 'calls'), 'utf8').trim().split(' ')).toHaveLength(40);
});

test('a check that the form cuts short is rerun exactly, and is taken further', async () => {
  await optimize('settling.ceopt.ts');
  await text('.best-value').toBe('77');
  await window.status('Converged');
  const counts = async () => /^.* iterations/.exec(await textOf(window, '.effort'))?.[0];
  await window.dashboard.getByRole('heading', { name: 'Run with other options' }).click();
  await window.dashboard.getByLabel('Check (seconds)').fill('0.001');
  await window.dashboard.getByRole('button', { name: 'Run', exact: true }).click();
  await text('.ending').toContain('settled on this point');
  const cut = await counts();

  await window.menu(window.entry(/best 77 · converged/).first(), 'Rerun with the same seed');
  await expect.poll(() => window.entry(/best 77 · converged/).count()).toBe(3);
  await expect.poll(counts).toBe(cut);
  await window.dashboard.getByRole('button', { name: 'Check further' }).click();
  await expect.poll(counts).not.toBe(cut);
  await window.status('Converged');
  expect(readdirSync(runs).filter((name) => name.includes('settling'))).toHaveLength(3);
});

test('the walkthrough shows its steps and pictures', async () => {
  await window.command('Welcome: Open Walkthrough...');
  await window.choice('Get started with CE Workbench').click();
  await page.locator('.getting-started-step', { hasText: 'Optimize it' }).click();
  const picture = page.getByAltText('A problem file beside the dashboard of its run');
  await expect
    .poll(() => picture.evaluate((image: { naturalWidth: number }) => image.naturalWidth))
    .toBeGreaterThan(0);
  expect(await page.locator('.getting-started-step').count()).toBe(4);
});

const README_PICTURES = readFileSync('README.md', 'utf8').match(/^!\[/gm)?.length;

function loadedPictures(webview: FrameLocator) {
  const countLoaded = (images: { naturalWidth: number }[]) =>
    images.filter((image) => image.naturalWidth > 0).length;
  return webview.locator('img').evaluateAll(countLoaded);
}

test("the Extensions view has the README's pictures where the editor allows them, and no dead link", async () => {
  await window.command('View: Close All Editors');
  await page
    .locator('.activitybar')
    .getByRole('tab', { name: /^Extensions/ })
    .click();
  await page.locator('.extension-list-item', { hasText: 'CE Workbench' }).first().click();
  const readme = window.dashboard;
  await readme.getByRole('heading', { name: 'Limits' }).waitFor();
  expect(await readme.locator('img').count()).toBe(README_PICTURES);
  // From 1.103 on, VS Code shows only pictures from the web here.
  const minorVersion = Number(inject('server').editorVersion.split('.')[1]);
  if (minorVersion < 103) await expect.poll(() => loadedPictures(readme)).toBe(README_PICTURES);
  expect(await readme.locator('a:not([href])').count()).toBe(0);
  expect(await readme.locator('blockquote').innerText()).toContain('CE: Open manual');
});

test('the manual has those pictures in every editor, and its links lead to the docs', async () => {
  await window.command('View: Close All Editors');
  await page.locator('iframe.webview').waitFor({ state: 'detached' });
  await window.command('CE: Open manual');
  const manual = window.dashboard;
  await manual.getByRole('link', { name: 'The tutorial' }).waitFor();
  await expect.poll(() => loadedPictures(manual)).toBe(README_PICTURES);
  await manual.getByRole('link', { name: 'The tutorial' }).click();
  await page.locator('.tab.active', { hasText: 'tutorial.md' }).waitFor();
  await expect.poll(() => loadedPictures(manual).catch(() => 0)).toBeGreaterThan(0);
});
