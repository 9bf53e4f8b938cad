import { jobAround } from '../../system/job-object.js';
import { USES_PROCESS_GROUPS } from './process-tree.js';

/** Makes a pipe's writes wait for room. Otherwise they are queued in memory, and lost at a hang or an exit. */
function writeAtOnce(stream: object): void {
  (stream as { _handle?: { setBlocking?(on: boolean): void } })._handle?.setBlocking?.(true);
}

/** On Windows, makes all that this process starts end with it. Elsewhere its parent has made it a group's leader. */
export function leadProcessTree(): void {
  if (!USES_PROCESS_GROUPS) jobAround(process.pid);
}

/** Readies this process to run a problem's code. */
export function prepareHostProcess(): void {
  leadProcessTree();
  // With this set, an Electron program started by the problem would behave as plain Node.
  delete process.env.ELECTRON_RUN_AS_NODE;
  // Deep enough to reach the user's code from inside a library.
  Error.stackTraceLimit = 100;
  process.setSourceMapsEnabled(true);
  writeAtOnce(process.stdout);
  writeAtOnce(process.stderr);
}

export const NEVER_SETTLES = "The problem's code waits for a promise that can never settle.";
