import { realpath } from 'node:fs/promises';
import { basename, dirname, posix, resolve } from 'node:path';
import type { Source } from '../../protocol/index.js';
import { type FileKind, hashFile, hashFileCode, statFile } from '../source/file-hash.js';
import { isOutside } from '../source/paths.js';
import { writtenFiles } from './fingerprint.js';

/** More names than this would bury the sentence that they are put in. */
const MOST_NAMED = 5;

type Part = 'files' | 'data' | 'program';

/** A stored run, or one in progress. */
export interface RunOfFile {
  file: string;
  header: { source?: Source };
}

/** What differs between the source of a stored run and that of a problem that has just been loaded, in short names. */
export function changesBetween(earlier: Source, now: Source): string[] {
  // An earlier release recorded the bytes of the imported files, and nothing else.
  const parts: Part[] = earlier.code && now.code ? ['files', 'data', 'program'] : ['files'];
  const paths = parts.flatMap((part: Part): string[] => changedPaths(earlier, now, part));
  return [...nameFiles(paths, [earlier, now]), ...changedVariables(earlier, now)];
}

/** Whether a point of the one is the same point of the other. */
export function haveSameVariables(earlier: Source, now: Source): boolean {
  const isKnown = earlier.variables && now.variables;
  return (isKnown ? changedVariables(earlier, now) : changesBetween(earlier, now)).length === 0;
}

/**
 * The files of a run's source that now differ or are gone, named as by `changesBetween`. None of the user's code is
 * run, so a change that comes from the environment does not show.
 */
export async function changesSince({ file, header: { source } }: RunOfFile): Promise<string[]> {
  return source ? nameFiles(await changedPathsSince(file, source), [source]) : [];
}

export async function changedPathsSince(file: string, source: Source): Promise<string[]> {
  const entry = await realEntry(file);
  const folder = dirname(entry);
  const written = new Set(await writtenFiles(source, folder, file));
  const changed: string[] = [];
  for (const part of ['files', 'data', 'program'] as const) {
    const kind: FileKind = part === 'files' ? 'imported' : 'data';
    for (const [path, hash] of Object.entries(source[part] ?? {})) {
      if (kind === 'data' && written.has(path)) continue;
      const place = await locate(path, folder, source);
      if ((await hashFile(place, kind)) === hash) continue;
      const code = source.code?.[path];
      if (!code || (await hashFileCode(place, path === basename(entry))) !== code) changed.push(path);
    }
  }
  return changed;
}

/** Such as "cooling.csv has changed", or "sim.py and the variable radius have changed". */
export function describeChanges(changes: string[]): string {
  const isOne = changes.length === 1 && !/^\d+ variables$/.test(changes[0]);
  return `${listChanges(changes)} ${isOne ? 'has' : 'have'} changed`;
}

export function listChanges(changes: string[]): string {
  return [changes.slice(0, -1).join(', '), changes.at(-1)].filter(Boolean).join(' and ');
}

/** Where the files of a run's source are to be looked for. */
export function filesOfSource({ file, header: { source } }: RunOfFile): string[] {
  const paths = source ? pathsOf(source) : [];
  return paths.map((path: string): string => resolve(dirname(file), path));
}

/** A problem file that is gone still has a folder. */
async function realEntry(file: string): Promise<string> {
  try {
    return await realpath(file);
  } catch {
    return resolve(await realpath(dirname(file)).catch((): string => dirname(file)), basename(file));
  }
}

/** Data that the problem names by an absolute path stays behind when the problem is moved. */
async function locate(path: string, folder: string, source: Source): Promise<string> {
  const beside = resolve(folder, path);
  const staysBehind =
    source.folder && isOutside(path) && !(path in source.files) && !(await statFile(beside));
  return staysBehind ? resolve(source.folder as string, path) : beside;
}

function pathsOf({ files, data, program }: Source): string[] {
  return Object.keys({ ...files, ...data, ...program });
}

function changedPaths(earlier: Source, now: Source, part: Part): string[] {
  const [before, after] = [earlier[part] ?? {}, now[part] ?? {}];
  const written = new Set(part === 'files' ? [] : [...(earlier.written ?? []), ...(now.written ?? [])]);
  const isSame = (path: string, newPath: string): boolean =>
    before[path] === after[newPath] ||
    (earlier.code?.[path] !== undefined && earlier.code[path] === now.code?.[newPath]);
  const added = Object.keys(after).filter((path: string): boolean => !(path in before || written.has(path)));
  const changed = Object.keys(before).filter((path: string): boolean => {
    if (written.has(path)) return false;
    if (path in after) return !isSame(path, path);
    // It may only have another name or place, as on another machine.
    const index = added.findIndex((newPath: string): boolean => isSame(path, newPath));
    if (index >= 0) added.splice(index, 1);
    return index < 0;
  });
  // The program ran without a file that has appeared since, so that is most likely its output.
  return part === 'program' ? changed : [...changed, ...added];
}

/** A file goes by its name alone, unless another of the source has that name too. */
export function nameFiles(paths: string[], sources: Source[]): string[] {
  const unique = [...new Set(paths)];
  const all = unique.length > 0 ? sources.flatMap(pathsOf) : [];
  const named = unique.length > MOST_NAMED ? unique.slice(0, MOST_NAMED - 1) : unique;
  const names = named.map((path: string): string => {
    const name = posix.basename(path);
    const hasTwin = all.some((other: string): boolean => other !== path && posix.basename(other) === name);
    return hasTwin ? path : name;
  });
  return named === unique ? names : [...names, `${unique.length - named.length} more files`];
}

function changedVariables({ variables: before }: Source, { variables: after }: Source): string[] {
  if (!before || !after) return [];
  const names = Object.keys({ ...before, ...after });
  const changed = names.filter((name: string): boolean => before[name] !== after[name]);
  if (changed.length > MOST_NAMED) return [`${changed.length} variables`];
  if (changed.length > 0) return changed.map((name: string): string => `the variable ${name}`);
  return Object.keys(before).join() === Object.keys(after).join() ? [] : ['the order of the variables'];
}
