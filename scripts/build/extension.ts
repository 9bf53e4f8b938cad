import { join } from 'node:path';
import { bundle, bundlePage } from './bundle.js';

/** The extension, its plugin for the TypeScript server, and the dashboard. */
export async function buildExtension(dist: string): Promise<void> {
  await Promise.all([
    bundle({
      entryPoints: {
        extension: 'src/extension/main.ts',
        'typescript-plugin': 'src/extension/typescript-plugin.cts',
      },
      outdir: dist,
      outExtension: { '.js': '.cjs' },
      format: 'cjs',
      external: ['vscode'],
      minify: true,
    }),
    bundlePage('webview/main.ts', join(dist, 'webview'), 'dashboard'),
  ]);
}
