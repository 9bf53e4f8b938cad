/**
 * A process that runs a problem's code takes all that it has started along when it ends. On POSIX it leads a process
 * group, which is killed. On Windows it has put itself into a job object, which Windows ends with it.
 */
export const USES_PROCESS_GROUPS: boolean = process.platform !== 'win32';

export function killProcessTree(pid: number): void {
  try {
    process.kill(USES_PROCESS_GROUPS ? -pid : pid, 'SIGKILL');
  } catch {
    // Already gone.
  }
}
