import { cpSync, mkdtempSync, realpathSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import type { Browser } from 'playwright-core';
import { root } from '../build/bundle.js';
import { launchBrowser } from './browser.js';
import { startEditorServer } from './server.js';
import { EditorWindow } from './window.js';

export interface Session {
  browser: Browser;
  /** A copy of the examples. */
  folder: string;
  /** A new window on `folder`. */
  openExamples(): Promise<EditorWindow>;
  openFolder(folder: string): Promise<EditorWindow>;
}

/** Lends a served editor and a browser to a script, and removes both afterwards. */
export async function withEditor(use: (session: Session) => Promise<void>): Promise<void> {
  const home = realpathSync(mkdtempSync(join(tmpdir(), 'ceopt-editor-')));
  const folder = join(home, 'examples');
  cpSync(join(root, 'examples'), folder, {
    recursive: true,
    filter: (path: string): boolean => basename(path) !== '.ceopt',
  });
  const server = await startEditorServer({
    home,
    settings: { 'editor.minimap.enabled': false, 'editor.wordWrap': 'on' },
  });
  try {
    const browser = await launchBrowser();
    const openFolder = (path: string): Promise<EditorWindow> =>
      EditorWindow.open(browser, server.url, { folder: path });
    const openExamples = (): Promise<EditorWindow> => openFolder(folder);
    await use({ browser, folder, openExamples, openFolder }).finally((): Promise<void> => browser.close());
  } finally {
    await server.stop();
    rmSync(home, { recursive: true, force: true, maxRetries: 5 });
  }
}
