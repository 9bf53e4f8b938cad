import { spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, readdirSync, renameSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { join } from 'node:path';
import { isAlive } from './processes.js';
import { findOnPath, requireSystemPackages } from './system-packages.js';

/** The last release that runs on Node 20. It holds VS Code 1.100.3. */
const CODE_SERVER_VERSION = '4.100.3';
const PARTIAL_PREFIX = 'partial-';

export const CACHE_FOLDER =
  process.env.CEOPT_EDITOR_CACHE ?? join(process.env.XDG_CACHE_HOME ?? join(homedir(), '.cache'), 'ceopt');

function npm(cwd: string, args: string[]): void {
  const { status, stdout, stderr, error } = spawnSync('npm', ['--no-audit', '--no-fund', ...args], {
    cwd,
    encoding: 'utf8',
    maxBuffer: 2 ** 28,
    env: { ...process.env, npm_config_build_from_source: 'true' },
  });
  if (status !== 0) throw new Error(`npm ${args.join(' ')} failed in ${cwd}:\n${error ?? stdout + stderr}`);
}

/** The packages' own install scripts download binaries, so they are skipped and the few needed are built. */
function installInto(folder: string): void {
  const vscode = join(folder, 'node_modules/code-server/lib/vscode');
  mkdirSync(folder, { recursive: true });
  writeFileSync(join(folder, 'package.json'), '{ "private": true }\n');
  npm(folder, ['install', '--ignore-scripts', `code-server@${CODE_SERVER_VERSION}`]);
  npm(folder, ['rebuild', 'argon2']);
  npm(vscode, ['install', '--omit=dev', '--ignore-scripts']);
  npm(vscode, ['rebuild', '@vscode/spdlog', 'native-watchdog', '@parcel/watcher']);
  // For the terminal. Its own post-install step wants a tool that is not among its dependencies.
  npm(vscode, ['explore', 'node-pty', '--', 'node-gyp', 'rebuild']);
  symlinkSync('node_modules', join(vscode, 'node_modules.asar'));
  npm(join(vscode, 'extensions'), ['install', '--omit=dev', '--ignore-scripts']);
}

function linkRipgrep(folder: string): void {
  const bin = join(folder, 'node_modules/code-server/lib/vscode/node_modules/@vscode/ripgrep/bin');
  if (existsSync(join(bin, 'rg'))) return;
  mkdirSync(bin, { recursive: true });
  rmSync(join(bin, 'rg'), { force: true });
  symlinkSync(findOnPath('rg') as string, join(bin, 'rg'));
}

function removeInterruptedInstalls(): void {
  for (const name of readdirSync(CACHE_FOLDER)) {
    if (name.startsWith(PARTIAL_PREFIX) && !isAlive(Number(name.slice(PARTIAL_PREFIX.length)))) {
      rmSync(join(CACHE_FOLDER, name), { recursive: true, force: true });
    }
  }
}

/** Installs code-server into the user's cache unless it is there, and returns its entry script. */
export function installCodeServer(): string {
  if (process.platform === 'win32') throw new Error('code-server does not run on Windows. Use WSL.');
  // Native modules fit one version of Node.
  const folder = join(CACHE_FOLDER, `code-server-${CODE_SERVER_VERSION}-abi${process.versions.modules}`);
  const entry = join(folder, 'node_modules/code-server/out/node/entry.js');
  requireSystemPackages(['ripgrep']);
  if (!existsSync(entry)) {
    requireSystemPackages(['g++', 'make', 'python3']);
    console.log(
      `Installing code-server ${CODE_SERVER_VERSION} into ${folder}. This takes a few minutes, once.`,
    );
    mkdirSync(CACHE_FOLDER, { recursive: true });
    removeInterruptedInstalls();
    // Only a finished install gets the final name, so an interrupted one is never taken for whole.
    const partial = join(CACHE_FOLDER, `${PARTIAL_PREFIX}${process.pid}`);
    rmSync(partial, { recursive: true, force: true });
    installInto(partial);
    if (existsSync(entry)) {
      rmSync(partial, { recursive: true });
    } else {
      rmSync(folder, { recursive: true, force: true });
      renameSync(partial, folder);
    }
  }
  linkRipgrep(folder);
  return entry;
}
