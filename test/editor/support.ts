import { mkdtempSync, realpathSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { BrowserContext } from 'playwright-core';
import { afterAll, afterEach, expect, inject, onTestFinished, type TestContext } from 'vitest';
import type { Destination } from '../../scripts/editor/address.js';
import { launchWithProfile } from '../../scripts/editor/browser.js';
import { EditorWindow } from '../../scripts/editor/window.js';
import { writeFiles } from './problems.js';

let launching: Promise<BrowserContext> | undefined;
const folders: string[] = [];

afterAll(async () => {
  await (await launching)?.close();
  for (const folder of folders) rmSync(folder, { recursive: true, force: true, maxRetries: 5 });
});

export function browser() {
  launching ??= launchWithProfile(inject('browserProfile'));
  return launching;
}

export function makeFolder(files: Record<string, string> = {}) {
  // The native one also spells out Windows' short names, such as RUNNER~1.
  const folder = realpathSync.native(mkdtempSync(join(tmpdir(), 'ceopt-test-')));
  folders.push(folder);
  writeFiles(folder, files);
  return folder;
}

async function photographFailure(window: EditorWindow, { task }: TestContext) {
  if (task.result?.state !== 'fail' || window.page.isClosed()) return;
  await window.page.screenshot({ path: `test-results/${task.name.replace(/\W+/g, '-').slice(0, 60)}.png` });
}

/** Closes the window when the test ends, and leaves a picture in test-results if it failed. */
export function closeAfterTest(window: EditorWindow) {
  onTestFinished(async (context) => {
    await photographFailure(window, context);
    await window.close();
  });
  return window;
}

/** One window for all the tests of a file, as opening one costs more than most tests do. */
export async function sharedWindow(destination: Destination) {
  const window = await EditorWindow.open(await browser(), inject('server').url, destination);
  afterEach((context) => photographFailure(window, context));
  afterAll(() => window.close());
  return window;
}

export async function openWindow(destination: Destination) {
  return closeAfterTest(await EditorWindow.open(await browser(), inject('server').url, destination));
}

export const textOf = (window: EditorWindow, selector: string) =>
  window.dashboard.locator(selector).innerText();

/** The table has followed them that far. The last few quick ones before a wait may not be in the log yet. */
export async function expectEvaluations(window: EditorWindow, least: number) {
  const last = window.dashboard.getByRole('table', { name: 'Evaluations' }).locator('td.number').last();
  await expect.poll(async () => Number(await last.innerText())).toBeGreaterThanOrEqual(least);
}

export async function expectRows(window: EditorWindow, count: number) {
  const table = window.dashboard.getByRole('table', { name: 'History' });
  await expect.poll(() => table.getAttribute('aria-rowcount')).toBe(String(count + 1));
  expect(await table.locator('td.iteration').last().innerText()).toBe(String(count));
}
