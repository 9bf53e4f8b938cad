import { existsSync, readFileSync } from 'node:fs';
import { isBuiltin } from 'node:module';
import { dirname, isAbsolute, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { OnLoadArgs, OnLoadResult, OnResolveArgs, OnResolveResult, Plugin, PluginBuild } from 'esbuild';

const IS_NESTED = Symbol('nested resolution');
const NOT_RELATIVE_OR_ADDON = /^[^.]|\.node$/;
const INSTALLED_SCRIPT = /[\\/]node_modules[\\/].*\.[cm]?js$/;

/**
 * Leaves installed packages and native addons to Node, by absolute path: they look for files beside
 * themselves, so they cannot be bundled. Aliases and linked source folders are bundled as usual.
 */
export function installedPackages(): Plugin {
  return {
    name: 'installed-packages',
    setup(build: PluginBuild): void {
      build.onResolve(
        { filter: NOT_RELATIVE_OR_ADDON },
        (args: OnResolveArgs): Promise<OnResolveResult | undefined> => resolveInstalled(build, args),
      );
      // Node's `import` sees few of the names that a CommonJS package exports; `require` sees them all.
      build.onLoad(
        { filter: /^/, namespace: 'required' },
        ({ path }: OnLoadArgs): OnLoadResult => ({
          contents: `module.exports = require(${JSON.stringify(path)});`,
        }),
      );
    },
  };
}

async function resolveInstalled(
  build: PluginBuild,
  args: OnResolveArgs,
): Promise<OnResolveResult | undefined> {
  const { path: specifier, kind, importer, resolveDir, pluginData } = args;
  if (pluginData === IS_NESTED || isBuiltin(specifier)) return undefined;
  if (args.namespace === 'required') return { path: specifier, external: true };
  if (isAbsolute(specifier) && !specifier.endsWith('.node')) return undefined;
  const { path } = await build.resolve(specifier, { kind, importer, resolveDir, pluginData: IS_NESTED });
  if (!path.endsWith('.node') && !INSTALLED_SCRIPT.test(path)) return undefined;
  if (kind === 'require-call' || kind === 'require-resolve') return { path, external: true };
  if (isEsModule(path)) return { path: pathToFileURL(path).href, external: true };
  return { path, namespace: 'required' };
}

function isEsModule(file: string): boolean {
  if (!file.endsWith('.js')) return file.endsWith('.mjs');
  for (let folder = dirname(file); folder !== dirname(folder); folder = dirname(folder)) {
    const manifest = join(folder, 'package.json');
    if (existsSync(manifest)) return JSON.parse(readFileSync(manifest, 'utf8')).type === 'module';
  }
  return false;
}
