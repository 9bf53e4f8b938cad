import { readFile } from 'node:fs/promises';
import { dirname, extname } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { Loader, OnLoadArgs, OnLoadResult, Plugin, PluginBuild } from 'esbuild';
import type { UserSources } from './user-sources.js';

const META = '__ceoptMeta';
const ASKS_FOR_LOCATION = /import\s*\.\s*meta|__dirname|__filename/;

/** Each name refers to a constant that `fileLocations` declares in the file that uses it. */
export const FILE_LOCATION_DEFINES: Record<string, string> = {
  'import.meta': META,
  __dirname: `${META}.dirname`,
  __filename: `${META}.filename`,
};

/** Lets each bundled file keep its own `import.meta`, `__dirname` and `__filename`, and notes it in `sources`. */
export function fileLocations(sources: UserSources): Plugin {
  async function load({ path, with: attributes }: OnLoadArgs): Promise<OnLoadResult | undefined> {
    const text = await readFile(path, 'utf8');
    const prefix = ASKS_FOR_LOCATION.test(text) && !attributes.type ? declareMeta(path) : '';
    sources.add(path, prefix.length);
    if (!prefix) return undefined;
    // On the first line, so that line numbers stay true. A shebang is only legal at the very start.
    const contents = prefix + text.replace(/^\uFEFF/, '').replace(/^#!/, '//');
    return { contents, loader: extname(path).replace(/^\.[cm]?/, '') as Loader };
  }

  return {
    name: 'file-locations',
    setup: (build: PluginBuild): void =>
      build.onLoad({ filter: /\.([cm]?[jt]s|[jt]sx)$/, namespace: 'file' }, load),
  };
}

function declareMeta(filename: string): string {
  const meta = { url: pathToFileURL(filename).href, filename, dirname: dirname(filename) };
  return `const ${META} = __ceoptImportMeta(${JSON.stringify(meta)});`;
}
