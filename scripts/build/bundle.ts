import { fileURLToPath } from 'node:url';
import { type BuildOptions, build } from 'esbuild';

export const root: string = fileURLToPath(new URL('../..', import.meta.url));

/** Writes its part of the product into the given output folder. */
export type BuildStep = (dist: string) => Promise<void>;

/** Bundles for Node as ES modules, unless `options` say otherwise. Paths are relative to the repository. */
export async function bundle(options: BuildOptions): Promise<void> {
  await build({
    absWorkingDir: root,
    bundle: true,
    platform: 'node',
    format: 'esm',
    target: 'node20',
    logLevel: 'warning',
    ...options,
  });
}

/** Bundles the dashboard for a browser, as `name.js` and `name.css`. */
export async function bundlePage(entry: string, outdir: string, name: string): Promise<void> {
  await bundle({
    entryPoints: [
      { in: entry, out: name },
      { in: 'webview/styles/index.css', out: name },
    ],
    outdir,
    platform: 'browser',
    format: 'iife',
    target: 'es2023',
    minify: true,
  });
}
