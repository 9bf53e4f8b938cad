import { readFileSync, statSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { Launch } from '../../toolkit/program/launch.js';
import { isOutside, isScript, isUsersFile, sourcePath } from '../source/paths.js';
import { pythonImports } from '../source/python.js';

/** Each machine has its own, even where it lies in the project, as that of a virtual environment does. */
const INTERPRETER =
  /^(python|pypy|py|uv|node|deno|bun|julia|Rscript|java|ruby|perl|octave|matlab|(ba|z)?sh|pwsh)w?[\d.]*(\.exe)?$/i;
const INSTALLED = /^\/(opt|Applications)\/|^\w:\\Program Files/i;
/** A bare `--log` may as well be a switch, with an input after it. */
const OUTPUT_FLAG = /^--?(o|out|output|(out|output|log)[-_]?(file|path))$/i;

/** Absolute paths. Most arguments name no file, so these need not exist. */
export interface ProgramFiles {
  /** The executable and the scripts, which the program is never taken to write. */
  code: string[];
  /** The other arguments: inputs, unless the program is seen to write them. */
  others: string[];
  /** What the problem, or a flag such as `--out`, says that the program writes. */
  outputs: string[];
}

export function filesOf({ command, args, cwd = '.', writes }: Launch, folder: string): ProgramFiles {
  const base = resolve(cwd instanceof URL ? fileURLToPath(cwd) : cwd);
  const outputs = writes.map((path: string): string => resolve(base, path));
  const named: string[] = [];
  // One argument may be a whole command line, for a shell.
  const split = args.flatMap((argument: string): string[] => argument.split(/[\s"']+/));
  for (const words of [args, split]) {
    for (const [index, word] of words.entries()) {
      const [, flag = words[index - 1] ?? '', value = word] = /^(.*?)=(.*)$/s.exec(word) ?? [];
      const isOutput = OUTPUT_FLAG.test(flag) || (flag === '--log' && value.endsWith('.log'));
      for (const path of new Set([word, value, value.replace(/^@/, '')]))
        (isOutput && !isScript(path) ? outputs : named).push(resolve(base, path));
    }
  }
  const module = /^py/i.test(basename(command)) && args.includes('-m') && args[args.indexOf('-m') + 1];
  const scripts = [
    ...executablesOf(command, base, folder),
    ...named.filter(isScript),
    ...(module ? moduleFiles(base, `${module}.__main__`) : []),
  ];
  const isInput = (file: string): boolean => isUsersFile(folder, file) && !outputs.includes(file);
  return {
    code: withPythonModules(scripts.filter(isInput), base),
    others: [...new Set(named)].filter((file: string): boolean => isInput(file) && !isScript(file)),
    outputs,
  };
}

function executablesOf(command: string, base: string, folder: string): string[] {
  const file = resolve(base, command);
  const isInstalled = isOutside(sourcePath(folder, file)) && INSTALLED.test(file);
  if (isInstalled || INTERPRETER.test(basename(command)) || file === process.execPath) return [];
  // Only Windows looks for a bare name in the working folder.
  if (process.platform === 'win32') return [file, `${file}.exe`, `${file}.com`];
  return command.includes('/') ? [file] : [];
}

/** Adds the modules that Python scripts import from their own folder. */
function withPythonModules(scripts: string[], base: string): string[] {
  const isPython = (file: string): boolean => /\.pyw?$/i.test(file);
  const roots = new Set([...scripts.filter(isPython).map((file: string): string => dirname(file)), base]);
  const files = new Set(scripts);
  // The set grows as it is read.
  for (const file of files) {
    for (const name of isPython(file) ? pythonImports(textOf(file)) : []) {
      const dots = name.length - name.replace(/^\.+/, '').length;
      const starts = dots > 0 ? [resolve(file, '../'.repeat(dots))] : roots;
      for (const start of starts)
        for (const module of moduleFiles(start, name.slice(dots))) files.add(module);
    }
  }
  return [...files];
}

/** The files that importing `a.b` may run: `a.py`, `a/__init__.py`, `a/b.py` and `a/b/__init__.py`. */
function moduleFiles(start: string, name: string): string[] {
  const parts = name.split('.');
  return parts.flatMap((_: string, index: number): string[] => {
    const path = join(start, ...parts.slice(0, index + 1));
    return [`${path}.py`, join(path, '__init__.py')];
  });
}

function textOf(file: string): string {
  try {
    return statSync(file).isFile() ? readFileSync(file, 'utf8') : '';
  } catch {
    return '';
  }
}
