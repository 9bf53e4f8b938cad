import { isUtf8 } from 'node:buffer';
import { readFile } from 'node:fs/promises';
import { basename, dirname, extname } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { Loader, OnLoadArgs, OnLoadResult, Plugin, PluginBuild } from 'esbuild';
import { decodeText, encodingOf } from '../../system/decode.js';
import { whenUnlocked } from '../../system/locked-files.js';
import { warn } from '../../system/printable.js';
import type { UserSources } from './user-sources.js';

const META = '__ceoptMeta';
const ASKS_FOR_LOCATION = /import\s*\.\s*meta|__dirname|__filename/;

/** Each name refers to a constant that `userFiles` declares in the file that uses it. */
export const FILE_LOCATION_DEFINES: Record<string, string> = {
  'import.meta': META,
  __dirname: `${META}.dirname`,
  __filename: `${META}.filename`,
};

/**
 * Reads the user's files for the compiler, which knows only UTF-8. Each script keeps its own `import.meta`,
 * `__dirname` and `__filename`, and is noted in `sources`.
 */
export function userFiles(sources: UserSources): Plugin {
  async function load({ path, with: attributes }: OnLoadArgs): Promise<OnLoadResult> {
    const bytes = await whenUnlocked(() => readFile(path));
    sources.contents.set(path, bytes);
    const loader = (attributes.type ?? loaderFor(path)) as Loader;
    if (attributes.type === 'bytes') return { contents: bytes, loader: 'binary' };
    const text = decodeSource(bytes, basename(path));
    if (loader === 'json' || loader === 'text') return { contents: text, loader };
    const prefix = ASKS_FOR_LOCATION.test(text) ? declareMeta(path) : '';
    sources.add(path, prefix.length);
    // On the first line, so that line numbers stay true. A shebang is only legal at the very start.
    return { contents: prefix + text.replace(/^#!/, '//'), loader };
  }

  return {
    name: 'user-files',
    setup: (build: PluginBuild): void =>
      build.onLoad({ filter: /\.([cm]?[jt]s|[jt]sx|json|txt)$/i, namespace: 'file' }, load),
  };
}

/** Windows lets an extension have any case. */
function loaderFor(path: string): string {
  const extension = extname(path).toLowerCase();
  return extension === '.txt' ? 'text' : extension.replace(/^\.[cm]?/, '');
}

function decodeSource(bytes: Uint8Array, name: string): string {
  const encoding = encodingOf(bytes);
  const text = decodeText(bytes, encoding);
  if (text.includes('\0') && encoding !== 'utf-8')
    throw new Error(`${name} is not text in UTF-8, UTF-16 or Windows-1252. Save it as UTF-8.`);
  if (!encoding.startsWith('utf-16') && !isUtf8(bytes))
    warn(
      `${name} is not in UTF-8, so ${encoding === 'utf-8' ? 'part of it' : 'it'} is read as Windows-1252. If its letters look wrong, save it as UTF-8.`,
    );
  return text;
}

function declareMeta(filename: string): string {
  const meta = { url: pathToFileURL(filename).href, filename, dirname: dirname(filename) };
  return `const ${META} = __ceoptImportMeta(${JSON.stringify(meta)});`;
}
