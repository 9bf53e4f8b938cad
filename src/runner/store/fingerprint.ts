import { readFile } from 'node:fs/promises';
import { basename, resolve } from 'node:path';
import type { Source } from '../../protocol/index.js';
import { whenUnlocked } from '../../system/locked-files.js';
import type { Observations } from '../load/observe.js';
import { hashCode, sha256 } from '../source/code-hash.js';
import { hashFile, hashFileCode, hashImported, statFile } from '../source/file-hash.js';
import { isOutside, sourcePath } from '../source/paths.js';
import { notedAsWritten } from '../source/written-files.js';

/**
 * The part of a source that the compiler knows. It names its `inputs` from `folder`, and those that are no files
 * are left out. `contents` has what it was given, which a save may since have replaced on the disk.
 */
export async function fingerprintCode(
  folder: string,
  entry: string,
  inputs: string[],
  contents: Map<string, Buffer>,
): Promise<Source> {
  const files: Record<string, string> = {};
  const code: Record<string, string> = {};
  let listing = '';
  for (const path of new Set(inputs.map(withoutAttributes).sort())) {
    const file = resolve(folder, path);
    const bytes =
      contents.get(file) ??
      ((await statFile(file)) && (await whenUnlocked((): Promise<Buffer> => readFile(file))));
    if (!bytes) continue;
    files[path] = hashImported(bytes);
    listing += `${files[path]}  ${path}\n`;
    const hash = await hashCode(bytes, path, path === basename(entry));
    if (hash) code[path] = hash;
  }
  return { hash: sha256(listing), files, code };
}

function withoutAttributes(input: string): string {
  return input.replace(/ with \{ type: '\w+' \}$/, '');
}

/** One hash of the code of the problem and its helpers, whatever their names. */
export function codeHashOf({ files, code }: Source): string {
  const hashes = Object.keys(files).map((path: string): string => code?.[path] ?? files[path]);
  return sha256(hashes.sort().join());
}

/** The files that this problem or its program is known to write, by their paths in a source. */
export async function writtenFiles(source: Source, folder: string, problemFile: string): Promise<string[]> {
  const noted = await notedAsWritten(folder, [codeHashOf(source), basename(problemFile)]);
  return [...new Set([...(source.written ?? []), ...noted])];
}

/** Adds to the compiler's part of a source what loading the problem has shown. */
export async function completeFingerprint(
  compiled: Source,
  { folder, file: problemFile }: { folder: string; file: string },
  { read, written, programFiles, variables }: Observations,
): Promise<Source> {
  const outputs = new Set(await writtenFiles(compiled, folder, problemFile));
  // A temporary file is gone by now, and would only lengthen the list.
  for (const file of written) if (await statFile(file)) outputs.add(sourcePath(folder, file));
  const code = { ...compiled.code };

  async function hashAll(files: string[]): Promise<Record<string, string>> {
    const hashes: Record<string, string> = {};
    for (const file of [...new Set(files)].sort()) {
      const path = sourcePath(folder, file);
      const hash = !outputs.has(path) && (await hashFile(file, 'data'));
      if (!hash) continue;
      hashes[path] = hash;
      const codeHash = !(path in compiled.files) && (await hashFileCode(file, false));
      if (codeHash) code[path] = codeHash;
    }
    return hashes;
  }

  const [data, program] = [await hashAll(read), await hashAll(programFiles)];
  const source: Source = { ...compiled, code, variables, data, program, written: [...outputs].sort() };
  return Object.keys({ ...data, ...program }).some(isOutside) ? { ...source, folder } : source;
}
