import { join } from 'node:path';
import type { OnResolveResult, Plugin, PluginBuild } from 'esbuild';
import { bundle, bundlePage } from './bundle.js';

const separateReader: Plugin = {
  name: 'separate-reader',
  setup: (build: PluginBuild): void =>
    build.onResolve(
      { filter: /\/source-reader\.js$/ },
      (): OnResolveResult => ({ path: './source-reader.cjs', external: true }),
    ),
};

/** The extension, its plugin for the TypeScript server, and the dashboard. */
export async function buildExtension(dist: string): Promise<void> {
  await Promise.all([
    bundle({
      entryPoints: {
        extension: 'src/extension/main.ts',
        'source-reader': 'src/extension/source-reader.ts',
        'typescript-plugin': 'src/extension/typescript-plugin.cts',
      },
      outdir: dist,
      outExtension: { '.js': '.cjs' },
      format: 'cjs',
      external: ['vscode'],
      plugins: [separateReader],
      supported: { 'dynamic-import': false },
      minify: true,
    }),
    bundlePage('webview/main.ts', join(dist, 'webview'), 'dashboard'),
  ]);
}
