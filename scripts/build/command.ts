import { join } from 'node:path';
import { bundle, bundlePage } from './bundle.js';

/** The `ceopt` command and the page of its reports. zod is bundled because its many files are slow to load. */
export async function buildCommand(dist: string): Promise<void> {
  await bundle({ entryPoints: ['src/cli/main.ts'], outfile: join(dist, 'cli.mjs'), external: ['commander'] });
  await bundlePage('webview/report.ts', join(dist, 'report'), 'page');
}
