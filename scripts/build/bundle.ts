import { fileURLToPath } from 'node:url';
import {
  type BuildOptions,
  build,
  type OnResolveArgs,
  type OnResolveResult,
  type Plugin,
  type PluginBuild,
} from 'esbuild';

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

/** The parser is large and not always needed, so its one user is loaded from the file at `path`. */
export function parserFrom(path: string): Plugin {
  return {
    name: 'separate-parser',
    setup: (plugin: PluginBuild): void =>
      plugin.onResolve(
        { filter: /\/syntax-hash\.js$/ },
        ({ kind }: OnResolveArgs): OnResolveResult | undefined =>
          kind === 'dynamic-import' ? { path, external: true } : undefined,
      ),
  };
}

const FOR_BROWSER: BuildOptions = { platform: 'browser', format: 'iife', target: 'es2023', minify: true };

/** The page holds it as text, and starts its thread from that. */
async function modelWorkerSource(): Promise<string> {
  const entryPoints = ['webview/model/worker.ts'];
  const { outputFiles } = await build({
    ...FOR_BROWSER,
    absWorkingDir: root,
    bundle: true,
    entryPoints,
    write: false,
  });
  return outputFiles[0].text;
}

/** Bundles the dashboard for a browser, as `name.js` and `name.css`. */
export async function bundlePage(entry: string, outdir: string, name: string): Promise<void> {
  await bundle({
    entryPoints: [
      { in: entry, out: name },
      { in: 'webview/styles/index.css', out: name },
    ],
    outdir,
    ...FOR_BROWSER,
    define: { MODEL_WORKER_SOURCE: JSON.stringify(await modelWorkerSource()) },
  });
}
