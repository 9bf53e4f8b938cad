// A process's number is used again once it has ended. Together with the time of its start, it names one process.
import { execFileSync } from 'node:child_process';
import { readFileSync, readlinkSync } from 'node:fs';
import { hostname } from 'node:os';

/** Of /proc/PID/stat, counted from the one after the name. */
const [STATE_FIELD, START_FIELD] = [0, 19];

/** A suspended process is alive. */
export function isAlive(pid: number): boolean {
  try {
    process.kill(pid, 0);
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'EPERM') return false;
  }
  // A killed process lingers until it is collected, which in a container may be never.
  return process.platform !== 'linux' || statOf(pid)?.[STATE_FIELD] !== 'Z';
}

/** When the process started, as text to compare. Nothing on Windows, or where it cannot be found out. */
export function startOf(pid: number): string | undefined {
  if (process.platform === 'win32') return undefined;
  if (process.platform === 'linux') return statOf(pid)?.[START_FIELD];
  const env = { ...process.env, LC_ALL: 'C', TZ: 'UTC' };
  const ask = (): string =>
    execFileSync('/bin/ps', ['-o', 'lstart=', '-p', String(pid)], { encoding: 'utf8', env, stdio: 'pipe' });
  return orNothing(ask)?.trim() || undefined;
}

/** The same for all processes that know each other's numbers: those of one machine, or of one container on it. */
export function processScope(): string {
  const ofLinux = (): string =>
    `${readFileSync('/proc/sys/kernel/random/boot_id', 'latin1').trim()} ${readlinkSync('/proc/self/ns/pid')}`;
  return (process.platform === 'linux' && orNothing(ofLinux)) || `${process.platform} ${hostname()}`;
}

function statOf(pid: number): string[] | undefined {
  const stat = orNothing((): string => readFileSync(`/proc/${pid}/stat`, 'latin1'));
  return stat?.slice(stat.lastIndexOf(')') + 2).split(' ');
}

function orNothing(read: () => string): string | undefined {
  try {
    return read();
  } catch {
    return undefined;
  }
}
