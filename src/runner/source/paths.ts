import { realpathSync } from 'node:fs';
import { basename, dirname, isAbsolute, join, relative, sep } from 'node:path';

const SYSTEM_FOLDERS =
  /^\/(proc|sys|dev(?!\/shm\/)|etc|s?bin|lib\w*|usr(\/local)?\/(s?bin|lib\w*|share)|System|nix|snap)\/|^\w:\\Windows\\/i;
const SCRIPT = /\.([cm]?[jt]s|pyw?|jl|r|m|rb|pl|lua|sh|bat|cmd|ps1|jar|exe)$/i;

/** How a source names a file: from the problem's real folder, with forward slashes. */
export function sourcePath(folder: string, file: string): string {
  const spell = (path: string): string => relative(folder, path).replaceAll(sep, '/');
  if (!isOutside(spell(file))) return spell(file);
  try {
    // It may have been named through a link to the problem's folder.
    const real = spell(join(realpathSync.native(dirname(file)), basename(file)));
    return isOutside(real) ? spell(file) : real;
  } catch {
    return spell(file);
  }
}

/** Whether a source's path leads out of the problem's folder. That of another drive is absolute. */
export function isOutside(path: string): boolean {
  return path.startsWith('../') || isAbsolute(path);
}

/** Whether it is something that a program runs, and so none of its outputs. */
export function isScript(path: string): boolean {
  return SCRIPT.test(path);
}

/** False for what belongs to the system or to an installed package, and so differs from machine to machine. */
export function isUsersFile(folder: string, file: string): boolean {
  const path = sourcePath(folder, file);
  return !/(^|\/)node_modules\//.test(path) && !(isOutside(path) && SYSTEM_FOLDERS.test(file));
}
