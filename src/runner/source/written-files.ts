// Files that a problem or its program has been seen to write in the course of a run. They are noted beside the
// problem, since the next run, and each worker, must know them from data before anything is evaluated.
import { appendFileSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { statFile } from './file-hash.js';

export const WRITTEN_LIST = '.ceopt/written.txt';

/** `writer` is the problem file's name for what its program writes, and otherwise the hash of the code that writes. */
export function noteWritten(folder: string, writer: string, path: string): boolean {
  const list = join(folder, WRITTEN_LIST);
  const line = `${writer}\t${path}`;
  try {
    if (mkdirSync(dirname(list), { recursive: true }))
      writeFileSync(join(dirname(list), '.gitignore'), '*\n');
    if (readFileSync(list, { encoding: 'utf8', flag: 'a+' }).split(/\r?\n/).includes(line)) return false;
    appendFileSync(list, `${line}\n`);
    return true;
  } catch {
    // The file then counts as data: the user is asked once too often, and no value is wrongly trusted.
    return false;
  }
}

export async function notedAsWritten(folder: string, writers: string[]): Promise<string[]> {
  const list = join(folder, WRITTEN_LIST);
  const text = (await statFile(list)) ? await readFile(list, 'utf8').catch((): string => '') : '';
  return text.split(/\r?\n/).flatMap((line: string): string[] => {
    const [writer, path] = line.split('\t');
    return path && writers.includes(writer) ? [path] : [];
  });
}
