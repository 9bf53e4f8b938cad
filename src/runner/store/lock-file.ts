// A lock file says who writes a run. It counts only while that process lives, so one that is left behind does no harm.
import { readdirSync, readFileSync, realpathSync, statSync } from 'node:fs';
import { hostname } from 'node:os';
import { join } from 'node:path';
import * as z from 'zod';
import { isOpenElsewhere, whenUnlockedSync } from '../../system/locked-files.js';
import { isAlive, processScope, startOf } from '../../system/process-identity.js';
import { isLockFile } from './run-files.js';

/** A writer whose process cannot be looked at counts as gone after this long. It is heard from every second. */
export const LONGEST_SILENCE_MS = 60_000;

const processSchema = z.object({ pid: z.number().int().positive(), start: z.string().optional() });
/** The file's first line. A second names the writer's child. */
const ownerSchema = processSchema.extend({
  host: z.string(),
  scope: z.string(),
  /** The folder that it was made in. A copy has neither its path nor its inode. */
  path: z.string(),
  inode: z.string(),
});
type Process = z.infer<typeof processSchema>;
type Owner = z.infer<typeof ownerSchema>;

export interface Writer {
  pid: number;
  /** Set where it is on another machine, or in another container. */
  remote?: { host: string; silentMs: number };
  /** The run's own process is gone, and this child of it has yet to end. */
  isOrphan?: boolean;
}

export function processLine(pid: number): string {
  return `${JSON.stringify({ pid, start: startOf(pid) } satisfies Process)}\n`;
}

export function ownerLine(folder: string): string {
  const { pid } = process;
  const owner = { pid, start: startOf(pid), host: hostname(), scope: processScope(), ...identityOf(folder) };
  return `${JSON.stringify(owner satisfies Owner)}\n`;
}

function identityOf(folder: string): Pick<Owner, 'path' | 'inode'> {
  const { dev, ino } = statSync(folder, { bigint: true });
  return { path: realpathSync(folder), inode: `${dev}:${ino}` };
}

export function lockFilesIn(folder: string): string[] {
  return readdirSync(folder).filter(isLockFile);
}

/** The living process that holds one of these lock files. */
export function writerOf(folder: string, lockFiles: string[]): Writer | undefined {
  const writers = lockFiles.flatMap((name: string): Writer | [] => holderOf(folder, name) ?? []);
  return writers.find(({ isOrphan }: Writer): boolean => !isOrphan) ?? writers[0];
}

/** A sentence. */
export function describeWriter({ pid, remote, isOrphan }: Writer): string {
  if (isOrphan)
    return `Its process has ended, but that one's child, process ${pid}, may still write to it. End that first.`;
  if (!remote) return `It is still running, in process ${pid}, which may be suspended.`;
  const wait = Math.ceil((LONGEST_SILENCE_MS - remote.silentMs) / 1000);
  return `It is still running, in process ${pid} on ${remote.host}, as far as can be told from here. If that has ended, or this is a copy, try again in ${wait} s.`;
}

function holderOf(folder: string, name: string): Writer | undefined {
  const path = join(folder, name);
  const lock = read(path);
  if (!lock) return undefined;
  const { owner, child, silentMs } = lock;
  const { pid, host } = owner;
  const isHeard = silentMs < LONGEST_SILENCE_MS;
  // A Mac's host name, and so its scope, may change with its network.
  if (owner.scope !== processScope() && !(process.platform === 'darwin' && isStillThere(owner)))
    return isHeard ? { pid, remote: { host, silentMs: Math.max(0, silentMs) } } : undefined;
  // There the writer keeps the file open, and its child ends with it.
  if (process.platform === 'win32') return isAlive(pid) && isOpenElsewhere(path) ? { pid } : undefined;
  const here = identityOf(folder);
  if (here.path !== owner.path && here.inode !== owner.inode) return undefined;
  if (isStillThere(owner) ?? isHeard) return { pid };
  return child && isStillThere(child) ? { pid: child.pid, isOrphan: true } : undefined;
}

/** Nothing where its number is in use, but it is not known by whom. */
function isStillThere({ pid, start }: Process): boolean | undefined {
  if (!isAlive(pid)) return false;
  const actual = start && startOf(pid);
  return actual ? actual === start : undefined;
}

/** Nothing for a file that is gone or not whole. */
function read(path: string): { owner: Owner; child?: Process; silentMs: number } | undefined {
  try {
    const lines = whenUnlockedSync(() => readFileSync(path, 'utf8'))
      .split('\n')
      .slice(0, -1);
    const [owner, child] = lines.map((line: string): unknown => JSON.parse(line));
    return {
      owner: ownerSchema.parse(owner),
      child: processSchema.optional().parse(child),
      silentMs: Date.now() - statSync(path).mtimeMs,
    };
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    // On Windows, a file that is being deleted gives EPERM.
    if (code && code !== 'ENOENT' && code !== 'EPERM') throw error;
    return undefined;
  }
}
