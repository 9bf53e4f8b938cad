// Makes media/icon.png from icon.svg, and the other pictures in media from real runs in the real editor.
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { root } from '../build/bundle.js';
import { type Session, withEditor } from './session.js';
import { readTutorial } from './tutorial.js';
import type { EditorWindow } from './window.js';

const media = join(root, 'media');
/** For plots, which are drawn one after another, and for the view of runs to catch up. */
const SETTLE_MS = 4000;

async function optimize(window: EditorWindow): Promise<void> {
  await window.lens('Optimize').click();
  await window.dashboard.locator('.objective canvas[aria-label]').waitFor();
  await window.dashboard.getByRole('button', { name: 'Optimize again' }).waitFor();
}

async function photograph({ page }: EditorWindow, name: string): Promise<void> {
  await page.locator('.statusbar', { hasNotText: /Analyzing|Initializing/ }).waitFor();
  await page.mouse.move(0, 0);
  await setTimeout(SETTLE_MS);
  await page.screenshot({ path: join(media, name) });
}

async function scrollTo({ dashboard }: EditorWindow, title: string): Promise<void> {
  await dashboard
    .locator('summary', { hasText: title })
    .evaluate((summary: { style: { scrollMarginTop: string }; scrollIntoView(): void }): void => {
      // Clear of the page's header, which stays in place.
      summary.style.scrollMarginTop = '70px';
      summary.scrollIntoView();
    });
}

/** Drags the line between the code and the dashboard. */
async function narrowCode({ page }: EditorWindow, width: number): Promise<void> {
  const code = await page.locator('.editor-group-container').first().boundingBox();
  if (!code) throw new Error('No editor is open.');
  await page.mouse.move(code.x + code.width, code.y + 15);
  await page.mouse.down();
  await page.mouse.move(code.x + width, code.y + 15, { steps: 2 });
  await page.mouse.up();
}

async function photographTank(window: EditorWindow): Promise<void> {
  await window.page.setViewportSize({ width: 1500, height: 1300 });
  await window.openFile('tank.ceopt.ts');
  await window.command('View: Toggle Primary Side Bar Visibility');
  await optimize(window);
  await narrowCode(window, 500);
  await photograph(window, 'screenshot.png');
}

async function photographTutorial(window: EditorWindow, file: string, mended: string): Promise<void> {
  await window.page.setViewportSize({ width: 1700, height: 980 });
  await window.openFile('coffee.ceopt.ts');
  await window.showRuns();
  await optimize(window);
  await window.dashboard.locator('.advice', { hasText: 'upper bound of tau' }).waitFor();
  writeFileSync(file, mended);
  await window.entry(/source changed/).waitFor();
  await optimize(window);
  await window.lens(/Best 0\./).waitFor();
  await narrowCode(window, 620);
  await photograph(window, 'tutorial.png');

  await window.page.getByRole('tab', { name: /coffee\.ceopt/ }).click({ button: 'middle' });
  await window.page.setViewportSize({ width: 1200, height: 620 });
  await window.dashboard.locator('summary', { hasText: 'Compare' }).click();
  await window.dashboard.getByRole('button', { name: 'Run 10 seeds' }).click();
  await window.dashboard.getByText(/seeds agree/).waitFor({ timeout: 300_000 });
  await scrollTo(window, 'Compare');
  await photograph(window, 'runs.png');
}

await withEditor(async ({ browser, folder, openExamples, openFolder }: Session): Promise<void> => {
  const icon = await browser.newPage({ deviceScaleFactor: 2 });
  await icon.setContent(readFileSync(join(media, 'icon.svg'), 'utf8'));
  await icon.locator('svg').screenshot({ path: join(media, 'icon.png'), omitBackground: true });

  const examples = await openExamples();
  await photographTank(examples);
  await examples.close();

  const { files, mended } = readTutorial();
  const coffee = join(folder, '../coffee');
  mkdirSync(coffee);
  for (const [name, text] of Object.entries(files)) writeFileSync(join(coffee, name), text);
  const tutorial = await openFolder(coffee);
  await photographTutorial(tutorial, join(coffee, 'coffee.ceopt.ts'), mended);
  await tutorial.close();
});
