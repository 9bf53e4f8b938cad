// Makes media/icon.png from icon.svg, and media/screenshot.png from a real run in the real editor.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { root } from '../build/bundle.js';
import { type Session, withEditor } from './session.js';

const media = join(root, 'media');

await withEditor(async ({ browser, openExamples }: Session): Promise<void> => {
  const icon = await browser.newPage({ deviceScaleFactor: 2 });
  await icon.setContent(readFileSync(join(media, 'icon.svg'), 'utf8'));
  await icon.locator('svg').screenshot({ path: join(media, 'icon.png'), omitBackground: true });

  const window = await openExamples();
  await window.page.setViewportSize({ width: 1440, height: 960 });
  await window.openFile('tank.ceopt.ts');
  await window.command('View: Toggle Primary Side Bar Visibility');
  await window.lens('Optimize').click();
  await window.lens(/Best [\d.]+ at/).waitFor();
  await window.dashboard.getByRole('button', { name: 'Optimize again' }).waitFor();
  await window.dashboard.locator('.variable canvas[aria-label]').first().waitFor();
  await window.page.locator('.statusbar', { hasNotText: /Analyzing|Initializing/ }).waitFor();
  await window.page.mouse.move(0, 0);
  await window.page.screenshot({ path: join(media, 'screenshot.png') });
  await window.close();
});
