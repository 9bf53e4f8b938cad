import { existsSync, mkdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { dirname, join, parse } from 'node:path';

/** How a starter names a file beside it: `from './helper.js'` or `new URL('data.csv', import.meta.url)`. */
const COMPANION = /(?<=from '\.\/)[^']+(?=')|(?<=new URL\(')[^']+(?=', import\.meta\.url\))/g;

/**
 * Copies a starter to `target`, and its helpers and data beside it. Gives the files that it wrote.
 * Only `target` is ever replaced: a companion whose name another file has taken gets a number.
 */
export function copyStarter(source: string, target: string): string[] {
  const folder = dirname(target);
  const written = [target];

  function withCompanions(file: string): string {
    const text = readFileSync(file, 'utf8');
    if (!file.endsWith('.ts')) return text;
    return text.replace(COMPANION, (reference: string): string => {
      const { name, ext } = parse(reference);
      const onDisk = ext === '.js' ? '.ts' : ext;
      return place(name, onDisk, withCompanions(join(dirname(file), name + onDisk))) + ext;
    });
  }

  function place(name: string, extension: string, text: string): string {
    for (let count = 1; ; count++) {
      const numbered = count === 1 ? name : `${name}-${count}`;
      const path = join(folder, numbered + extension);
      if (!existsSync(path)) {
        writeFileSync(path, text);
        written.push(path);
        return numbered;
      }
      if (statSync(path).isFile() && readFileSync(path, 'utf8') === text) return numbered;
    }
  }

  mkdirSync(folder, { recursive: true });
  writeFileSync(target, withCompanions(source));
  return written;
}
