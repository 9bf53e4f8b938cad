import { type ExecFileException, execFile } from 'node:child_process';
import { existsSync } from 'node:fs';
import { homedir, tmpdir } from 'node:os';
import { basename, resolve } from 'node:path';
import { promisify } from 'node:util';

/** As `engines` in package.json has it. */
const OLDEST_MAJOR = 20;
/** Node answers in milliseconds, but a virus scanner can hold up its first start for seconds. */
const ANSWER_MS = 15_000;

/** A bare name is left for the PATH. A path starts at the home folder if it has `~`, and otherwise at `folder`. */
export function resolveNodePath(setting: string, folder: string): string {
  // Windows' "Copy as path" adds the quotes.
  const path = setting.replace(/^"(.*)"$/, '$1');
  if (basename(path) === path) return path;
  return /^~[\\/]/.test(path) ? resolve(homedir(), path.slice(2)) : resolve(folder, path);
}

async function faultOf(nodePath: string): Promise<string | undefined> {
  if (/\.(cmd|bat)$/i.test(nodePath)) return 'is a batch file, not node.exe itself';
  try {
    const { stdout } = await promisify(execFile)(nodePath, ['--version'], {
      cwd: tmpdir(),
      env: { ...process.env, ELECTRON_RUN_AS_NODE: '1' },
      timeout: ANSWER_MS,
      killSignal: 'SIGKILL',
      windowsHide: true,
    });
    const [version, major] = /^v(\d+)\.\d+\.\d+/.exec(stdout) ?? [];
    if (!version) return 'is not Node';
    return Number(major) < OLDEST_MAJOR ? `is too old (${version})` : undefined;
  } catch (error) {
    const { code, stderr = '' } = error as ExecFileException;
    if (basename(nodePath) === nodePath && code === 'ENOENT') return 'is not on the PATH';
    if (code === 'ENOENT' && !existsSync(nodePath)) return 'does not exist';
    if (typeof code === 'string') return `cannot be started (${code})`;
    return `is not a working Node (${stderr.trim().split(/\r?\n/)[0] || 'it gave no version'})`;
  }
}

export async function requireUsableNode(nodePath: string): Promise<void> {
  const fault = await faultOf(nodePath);
  if (!fault) return;
  // A notification shows one line at first, so the cause comes before the path.
  throw new Error(
    `The program in ceopt.nodePath ${fault}: ${nodePath}. ` +
      `Name Node ${OLDEST_MAJOR} or later, or empty the setting to use the editor's own.`,
  );
}
