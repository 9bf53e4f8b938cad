// Plain JavaScript, like the scripts that use it, because it runs before anything is installed.
import { spawnSync } from 'node:child_process';
import { statSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const root = fileURLToPath(new URL('..', import.meta.url));

/**
 * Runs Node in the repository, and exits if it fails.
 * @param {string[]} args
 */
export function node(...args) {
  const { status, error } = spawnSync(process.execPath, args, { cwd: root, stdio: 'inherit' });
  if (error) throw error;
  if (status !== 0) process.exit(status ?? 1);
}

/**
 * Runs the npm that started this script, which spares Windows a shell.
 * @param {string[]} args
 */
export function npm(...args) {
  if (!process.env.npm_execpath) throw new Error('Run this script through npm: `npm start` or `npm test`.');
  node(process.env.npm_execpath, ...args);
}

/** No dependency needs its install script, and the caller builds when it wants to. */
export function install() {
  npm(
    'ci',
    '--global=false',
    `--prefix=${root}`,
    '--include=dev',
    '--ignore-scripts',
    '--no-audit',
    '--no-fund',
  );
}

/** Installs the dependencies unless they are newer than the lock file. */
export function installIfNeeded() {
  const changedAt = (/** @type {string} */ file) =>
    statSync(join(root, file), { throwIfNoEntry: false })?.mtimeMs ?? 0;
  if (changedAt('node_modules/.package-lock.json') < changedAt('package-lock.json')) install();
}
