import { join } from 'node:path';
import { bundle, bundlePage, parserFrom } from './bundle.js';

/** The `ceopt` command and the page of its reports. zod is bundled because its many files are slow to load. */
export async function buildCommand(dist: string): Promise<void> {
  await bundle({
    entryPoints: ['src/cli/main.ts'],
    outfile: join(dist, 'cli.mjs'),
    external: ['commander'],
    plugins: [parserFrom('./runner/syntax-hash.mjs')],
  });
  await bundlePage('webview/report.ts', join(dist, 'report'), 'page');
}
