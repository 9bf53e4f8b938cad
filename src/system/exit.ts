/** How long a process's output is still read after its exit. A program that it started may hold it open for ever. */
export const OUTPUT_GRACE_MS = 200;
/** How a process ended. */
export interface Exit {
  /**
   * `killed`: by a person or another process. `crashed`: by a fault of its own. `unloadable`: Windows could not load
   * it. `exited`: by its own choice, which on Windows is also how most kills look.
   */
  kind: 'exited' | 'crashed' | 'killed' | 'unloadable';
  /** To follow its name in a sentence. */
  text: string;
}

const SIGNALS_FROM_OUTSIDE = ['SIGKILL', 'SIGTERM', 'SIGINT', 'SIGHUP'];

/** A shell whose program got a signal exits with 128 and its number. Node's abort gives 134 on Windows too. */
const SHELL_STATUSES: Record<number, string> = {
  132: 'SIGILL',
  134: 'SIGABRT',
  135: 'SIGBUS',
  136: 'SIGFPE',
  137: 'SIGKILL',
  139: 'SIGSEGV',
};

/** Windows has no signals. A crash ends a process with the code of its exception (ntstatus.h). */
const WINDOWS_STATUSES = new Map<number, [Exit['kind'], string]>([
  [3, ['crashed', 'as after abort() in C or Fortran']],
  [0x40000015, ['crashed', 'abort']],
  [0x80000003, ['crashed', 'a failed assertion']],
  [0xc0000005, ['crashed', 'access violation']],
  [0xc0000017, ['crashed', 'out of memory']],
  [0xc000001d, ['crashed', 'illegal instruction']],
  [0xc000007b, ['unloadable', 'it or a DLL is for another processor']],
  [0xc0000094, ['crashed', 'division by zero']],
  [0xc00000fd, ['crashed', 'stack overflow']],
  [0xc0000135, ['unloadable', 'a DLL is missing']],
  [0xc0000139, ['unloadable', 'a DLL has the wrong version']],
  [0xc000013a, ['killed', 'Ctrl-C']],
  [0xc0000374, ['crashed', 'heap corruption']],
  [0xc0000409, ['crashed', 'abort, or a buffer overrun']],
  [0xe0434352, ['crashed', 'an unhandled .NET exception']],
  [0xe06d7363, ['crashed', 'an unhandled C++ exception']],
]);
/** The top four bits of an NTSTATUS that is an error. */
const ERROR_SEVERITY = 0xc;

const VERBS = { crashed: 'crashed', killed: 'was ended', unloadable: 'could not start', exited: 'exited' };

/** From the arguments of a child process's `close` event. */
export function describeExit(
  status: number | null,
  signal: string | null,
  platform: NodeJS.Platform = process.platform,
): Exit {
  if (signal)
    return {
      kind: SIGNALS_FROM_OUTSIDE.includes(signal) ? 'killed' : 'crashed',
      text: `was ended by ${signal}`,
    };
  const code = (status ?? 0) >>> 0;
  if (code in SHELL_STATUSES)
    return { kind: 'crashed', text: `crashed with status ${code} (${SHELL_STATUSES[code]})` };
  const known = platform === 'win32' ? WINDOWS_STATUSES.get(code) : undefined;
  const kind = known?.[0] ?? (code >>> 28 === ERROR_SEVERITY ? 'crashed' : 'exited');
  // Windows' own codes are known in hexadecimal, and a program's `exit(-1)` as −1.
  const shown = kind !== 'exited' && code > 0xffff ? `0x${code.toString(16).toUpperCase()}` : code | 0;
  return { kind, text: `${VERBS[kind]} with status ${shown}${known ? ` (${known[1]})` : ''}` };
}
