import { dirname, join, resolve, sep } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { BuildFailure, BuildOptions, Message, OutputFile } from 'esbuild';
import type { Compiler } from './compiler.js';
import { installedPackages } from './installed-packages.js';
import { BANNER } from './load.js';
import { ownLibrary } from './own-library.js';
import { FILE_LOCATION_DEFINES, userFiles } from './user-files.js';
import type { SourceLocation, UserSources } from './user-sources.js';

export class CompileError extends Error {
  readonly place: SourceLocation;

  constructor(message: string, place: SourceLocation) {
    super(message);
    this.place = place;
  }
}

const COMMON_OPTIONS = {
  bundle: true,
  write: false,
  platform: 'node',
  format: 'esm',
  target: `node${process.versions.node}`,
  // Resolve packages as Node does, without the 'module' condition of bundlers.
  conditions: [],
  sourcemap: 'external',
  sourcesContent: false,
  define: FILE_LOCATION_DEFINES,
  banner: { js: BANNER },
  logLevel: 'silent',
} satisfies BuildOptions;

/** Bundles the problem file and the user's helpers into one ES module, which may be loaded from anywhere. */
export async function compile(compiler: Compiler, sources: UserSources): Promise<string> {
  const missing = sources.whyEntryIsUnusable();
  if (missing) throw new CompileError(missing, {});
  const folder = dirname(sources.entry);
  try {
    const { outputFiles, metafile } = await compiler.build({
      ...COMMON_OPTIONS,
      // Not an entry point, where a '*' in the path would be taken for a pattern.
      stdin: {
        contents: `import * as problem from ${JSON.stringify(sources.entry)}; export default problem;`,
        resolveDir: folder,
      },
      absWorkingDir: folder,
      metafile: true,
      // Never written: it makes the source map's paths relative to the folder.
      outfile: join(folder, 'compiled-problem.mjs'),
      plugins: [ownLibrary(), installedPackages(), userFiles(sources)],
    });
    sources.inputs = Object.keys(metafile.inputs);
    const textOf = (ending: string): string =>
      (outputFiles.find(({ path }: OutputFile): boolean => path.endsWith(ending)) as OutputFile).text;
    return textOf('.mjs') + sourceMapComment(textOf('.map'), folder);
  } catch (error) {
    const { errors } = error as Partial<BuildFailure>;
    throw errors?.length ? toCompileError(errors, sources) : error;
  }
}

/** esbuild writes only relative URLs, which the editor's debugger does not decode: it would not find `pump%231.ts`. */
function sourceMapComment(mapText: string, folder: string): string {
  const map: { sources: string[] } = JSON.parse(mapText);
  const base = pathToFileURL(join(folder, sep));
  map.sources = map.sources.map((source: string): string => new URL(source, base).href);
  const encoded = Buffer.from(JSON.stringify(map)).toString('base64');
  return `//# sourceMappingURL=data:application/json;base64,${encoded}\n`;
}

/** WebAssembly is compiled as it is first used, so a trial build makes the real one several times faster. */
export async function warmUp(compiler: Compiler): Promise<void> {
  const contents = `import { real } from 'ceopt';
    export default { x: real(0, 1.5), f: async ({ x }: { x: number }) => [\`\${x ** 2}\`] };`;
  const stdin = { contents, loader: 'ts', resolveDir: process.cwd() } as const;
  // If the compiler is broken, the real build says so.
  await compiler
    .build({ ...COMMON_OPTIONS, stdin, outfile: 'never-written.mjs', plugins: [ownLibrary()] })
    .catch((): void => {});
}

function toCompileError([first, ...others]: Message[], sources: UserSources): CompileError {
  const more = others.length > 0 ? ` (and ${others.length} more)` : '';
  const { location } = first;
  if (!location || location.file === '<stdin>')
    return new CompileError(first.text + more, sources.locate(undefined));
  // esbuild counts bytes from 0; editors count characters from 1.
  const column = Buffer.from(location.lineText).subarray(0, location.column).toString().length + 1;
  const file = resolve(dirname(sources.entry), location.file);
  return new CompileError(first.text + more, sources.place(file, location.line, column));
}
