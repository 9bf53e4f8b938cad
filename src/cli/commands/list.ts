import { type Dirent, readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import type { Command } from 'commander';
import { PROBLEM_SUFFIX } from '../../protocol/problem-file.js';
import { printableName } from '../../system/printable.js';
import { print, printError } from '../output/terminal.js';

export function addListCommand(program: Command): void {
  program
    .command('list')
    .description('list the *.ceopt.ts files in a folder, without running them')
    .argument('[folder]', 'where to look, subfolders included', '.')
    .option('--json', 'print a JSON array')
    .action(list);
}

function list(folder: string, { json }: { json?: boolean }, command: Command): void {
  if (!isA('isDirectory', folder)) command.error(`error: there is no folder ${folder}`);
  const files = findProblems(folder).sort();
  if (json) print(JSON.stringify(files.map((file: string): object => ({ file }))));
  else if (files.length > 0) print(files.map(printableName).join('\n'));
  else printError(`There is no *.ceopt.ts file in ${folder === '.' ? 'this folder' : folder}.`);
}

/** Links to folders are not followed, as they may form a loop. */
function findProblems(folder: string): string[] {
  return readFolder(folder).flatMap((entry: Dirent): string[] => {
    const path = join(folder, entry.name);
    if (!entry.isDirectory()) return entry.name.endsWith(PROBLEM_SUFFIX) && isA('isFile', path) ? [path] : [];
    return entry.name === 'node_modules' || entry.name.startsWith('.') ? [] : findProblems(path);
  });
}

function readFolder(folder: string): Dirent[] {
  try {
    return readdirSync(folder, { withFileTypes: true });
  } catch (error) {
    printError(`warning: skipped ${folder}: ${(error as Error).message}`);
    return [];
  }
}

function isA(test: 'isFile' | 'isDirectory', path: string): boolean {
  try {
    return statSync(path)[test]();
  } catch {
    return false;
  }
}
