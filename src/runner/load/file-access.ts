import fs from 'node:fs';
import { syncBuiltinESMExports } from 'node:module';
import { resolve } from 'node:path';
import { fileURLToPath } from 'node:url';

/** `look` only asks whether the file is there. */
export type Access = 'read' | 'write' | 'look';
export type AccessListener = (file: string, access: Access) => void;

const { O_WRONLY, O_TRUNC, O_APPEND } = fs.constants;

/** What each function does with its first arguments. Its `Sync` form and that in `fs.promises` do the same. */
const ACCESSES: Record<string, (Access | 'as flagged' | undefined)[]> = {
  readFile: ['read'],
  createReadStream: ['read'],
  openAsBlob: ['read'],
  open: ['as flagged'],
  writeFile: ['write'],
  appendFile: ['write'],
  createWriteStream: ['write'],
  truncate: ['write'],
  copyFile: ['read', 'write'],
  cp: ['read', 'write'],
  rename: [undefined, 'write'],
  exists: ['look'],
  access: ['look'],
  stat: ['look'],
};

let listener: AccessListener | undefined;
let isInstalled = false;

/** Tells one listener, in place of any before it, of each file that this thread uses through `node:fs`. */
export function watchFileAccess(next: AccessListener | undefined): void {
  listener = next;
  if (isInstalled || !next) return;
  isInstalled = true;
  for (const [name, accesses] of Object.entries(ACCESSES)) {
    const apply = (original: () => unknown, self: unknown, args: unknown[]): unknown => {
      for (let i = 0; listener && i < accesses.length; i++) {
        const [file, access] = [pathOf(args[i]), accesses[i]];
        if (file && access) listener(file, access === 'as flagged' ? accessOf(args[1]) : access);
      }
      return Reflect.apply(original, self, args);
    };
    for (const [owner, key] of [
      [fs, name],
      [fs, `${name}Sync`],
      [fs.promises, name],
    ] as const) {
      const original = Reflect.get(owner, key);
      if (original) Reflect.set(owner, key, new Proxy(original, { apply }));
    }
  }
  // Otherwise named imports would keep the originals.
  syncBuiltinESMExports();
}

/** Nothing for a file descriptor, or for what Node itself is about to refuse. */
function pathOf(given: unknown): string | undefined {
  try {
    if (given instanceof URL) return fileURLToPath(given);
    return typeof given === 'string' || Buffer.isBuffer(given) ? resolve(String(given)) : undefined;
  } catch {
    return undefined;
  }
}

/** Data is often opened with `r+` and only read, so that counts as reading. */
function accessOf(flags: unknown): Access {
  if (typeof flags === 'number') return flags & (O_WRONLY | O_TRUNC | O_APPEND) ? 'write' : 'read';
  return typeof flags === 'string' && /[wa]/.test(flags) ? 'write' : 'read';
}
