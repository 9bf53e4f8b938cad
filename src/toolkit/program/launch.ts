import { type ChildProcessWithoutNullStreams, spawn } from 'node:child_process';
import { existsSync } from 'node:fs';
import { normalize } from 'node:path';

export interface Launch {
  command: string;
  args: readonly string[];
  cwd: string | URL | undefined;
  env: Record<string, string> | undefined;
  /** The files that it is said to write. */
  writes: readonly string[];
}

const IS_WINDOWS = process.platform === 'win32';

/** Some failures to start are thrown, and others come as the child's `error` event. */
export function startProgram(launch: Launch): ChildProcessWithoutNullStreams {
  const { command, args, cwd } = launch;
  const options = { cwd, env: environmentOf(launch), windowsHide: true };
  if (!IS_WINDOWS || !/\.(bat|cmd)$/i.test(command)) return spawn(command, args, options);
  // Only cmd.exe runs a batch file. It expands a variable once, so that a % in a path arrives as it is.
  const words = [normalize(command), ...args].map((word, index) => {
    options.env[`CEOPT_WORD_${index}`] = asBatchWord(word);
    return `%CEOPT_WORD_${index}%`;
  });
  const line = ['/d', '/v:off', '/s', '/c', `"${words.join(' ')}"`];
  return spawn(process.env.ComSpec ?? 'cmd.exe', line, { ...options, windowsVerbatimArguments: true });
}

function asBatchWord(word: string): string {
  if (/["\r\n]/.test(word))
    throw new Error('an argument of a batch file cannot hold a quote or a line break');
  // A backslash before the closing quote would escape it, for a program that the argument is passed on to.
  return /^[\w./:\\+@-]+$/.test(word) ? word : `"${word.replace(/\\+$/, '$&$&')}"`;
}

function environmentOf({ command, env }: Launch): NodeJS.ProcessEnv {
  const entries = Object.entries({
    // Python holds back what it prints to a pipe, and would never be heard to answer.
    PYTHONUNBUFFERED: '1',
    ...process.env,
    // In desktop VS Code this executable is Electron, which would otherwise open a window.
    ...(process.versions.electron && command === process.execPath && { ELECTRON_RUN_AS_NODE: '1' }),
    ...env,
  });
  // To Windows, Path and PATH are one name. The last one given must win.
  const byName = new Map(entries.map((entry) => [IS_WINDOWS ? entry[0].toUpperCase() : entry[0], entry]));
  return Object.fromEntries(byName.values());
}

export function whyNotStarted({ code, message }: NodeJS.ErrnoException, { command, cwd }: Launch): string {
  if (code === 'EFTYPE' || code === 'UNKNOWN' || code === 'EACCES' || code === 'ENOEXEC') {
    return `the system cannot run this file (${code}). Give a script to its interpreter: program('python', ['model.py'])`;
  }
  if (code !== 'ENOENT') return message;
  if (cwd !== undefined && !existsSync(cwd)) return `there is no folder ${cwd}`;
  const missing = 'there is no such file, nor such a command on the PATH';
  if (command.includes(' ')) return `${missing}. There is no shell: give the arguments apart, as an array`;
  return IS_WINDOWS ? `${missing}. The name of a batch file needs its .bat or .cmd` : missing;
}
