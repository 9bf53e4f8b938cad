import { basename, join } from 'node:path';
import type { OnResolveArgs, OnResolveResult, Plugin, PluginBuild } from 'esbuild';
import { bundle, bundlePage, parserFrom } from './bundle.js';

/** These two are loaded on first use, so each is a bundle of its own. */
const separateBundles: Plugin = {
  name: 'separate-bundles',
  setup: (build: PluginBuild): void =>
    build.onResolve(
      { filter: /\/(source-reader|workbench)\.js$/ },
      ({ path }: OnResolveArgs): OnResolveResult => ({
        path: `./${basename(path, '.js')}.cjs`,
        external: true,
      }),
    ),
};

/** The extension, its plugin for the TypeScript server, and the dashboard. */
export async function buildExtension(dist: string): Promise<void> {
  await Promise.all([
    bundle({
      entryPoints: {
        extension: 'src/extension/main.ts',
        workbench: 'src/extension/workbench.ts',
        'source-reader': 'src/extension/source-reader.ts',
        'typescript-plugin': 'src/extension/typescript-plugin.cts',
      },
      outdir: dist,
      outExtension: { '.js': '.cjs' },
      format: 'cjs',
      external: ['vscode'],
      plugins: [separateBundles, parserFrom('./source-reader.cjs')],
      supported: { 'dynamic-import': false },
      minify: true,
    }),
    bundlePage('webview/main.ts', join(dist, 'webview'), 'dashboard'),
  ]);
}
