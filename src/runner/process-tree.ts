/**
 * On POSIX the child leads a process group, which the programs that it starts join.
 * On Windows, Node puts them in a job object that ends with the child.
 */
export const USES_PROCESS_GROUPS: boolean = process.platform !== 'win32';

export function killProcessTree(pid: number): void {
  try {
    process.kill(USES_PROCESS_GROUPS ? -pid : pid, 'SIGKILL');
  } catch {
    // Already gone.
  }
}
