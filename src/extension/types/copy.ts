// The types go into node_modules/@types/ceopt, where TypeScript looks under any tsconfig.json or none, after a real
// `ceopt`, and where Node never does.
import { existsSync, readFileSync } from 'node:fs';
import { cp, mkdir, readdir, writeFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { removeWhenUnlocked } from '../../system/locked-files.js';

/** Tells the copy from a folder of the user's. It is empty until the copy is whole. */
const MARKER = 'written-by-ce-workbench.txt';
const NODE_TYPES = join('node_modules', '@types', 'node');

export type CopyState = 'absent' | 'foreign' | 'outdated' | 'current';

export function copyFolderOf(project: string): string {
  return join(project, 'node_modules', '@types', 'ceopt');
}

/** The folder, or the nearest above it, that holds `path`. */
export function nearestWith(path: string, folder: string): string | undefined {
  if (existsSync(join(folder, path))) return folder;
  return dirname(folder) === folder ? undefined : nearestWith(path, dirname(folder));
}

export function hasOwnLibrary(folder: string): boolean {
  return nearestWith(join('node_modules', 'ceopt', 'package.json'), folder) !== undefined;
}

/** Two sets of Node's types would clash, so a project's own are left to serve. */
function needsNodeTypes(project: string): boolean {
  return nearestWith(NODE_TYPES, project) === undefined;
}

function markerText(source: string, project: string): string {
  const { version } = JSON.parse(readFileSync(join(source, 'package.json'), 'utf8'));
  const contents = needsNodeTypes(project) ? `ceopt ${version} and Node` : `ceopt ${version}`;
  return `The types of ${contents}. CE Workbench replaces this folder when they change. It is safe to delete.\n`;
}

export function stateOfCopy(source: string, project: string): CopyState {
  const folder = copyFolderOf(project);
  if (!existsSync(folder)) return 'absent';
  if (!existsSync(join(folder, MARKER))) return 'foreign';
  return readFileSync(join(folder, MARKER), 'utf8') === markerText(source, project) ? 'current' : 'outdated';
}

export async function writeCopy(source: string, project: string): Promise<void> {
  const folder = copyFolderOf(project);
  if (stateOfCopy(source, project) === 'foreign')
    throw new Error(`${folder} was not written by CE Workbench, so it is left as it is.`);
  await mkdir(folder, { recursive: true });
  await writeFile(join(folder, MARKER), '');
  for (const name of await readdir(folder)) if (name !== MARKER) await removeWhenUnlocked(join(folder, name));
  await writeFile(join(folder, '.gitignore'), '*\n');
  const filter = (path: string): boolean => !path.endsWith(NODE_TYPES) || needsNodeTypes(project);
  await cp(source, folder, { recursive: true, filter });
  await writeFile(join(folder, MARKER), markerText(source, project));
}

/** Renews a copy, if there is one, or removes it once it could hide an installed `ceopt`. */
export async function maintainCopy(source: string, project: string): Promise<void> {
  const state = stateOfCopy(source, project);
  if (state === 'absent' || state === 'foreign') return;
  if (hasOwnLibrary(project)) await removeWhenUnlocked(copyFolderOf(project));
  else if (state === 'outdated') await writeCopy(source, project);
}
