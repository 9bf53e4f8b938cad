// The child process: waits for one run, makes it, and exits.
import type { Command, RunEnd, RunRequest } from '../../protocol/index.js';
import { warmUp } from '../load/compile.js';
import { type CompilerKind, startCompiler } from '../load/compiler.js';
import { ProblemRun } from './problem-run.js';
import { Uplink } from './uplink.js';

const [compilerKind, role] = process.argv.splice(2);
const uplink = new Uplink();
const compiler = startCompiler(compilerKind as CompilerKind);
// With this set, an Electron program started by the problem would behave as plain Node.
delete process.env.ELECTRON_RUN_AS_NODE;

// Deep enough to reach the user's code from inside a library.
Error.stackTraceLimit = 100;
process.setSourceMapsEnabled(true);
// Otherwise output is queued in memory, and lost at a hang or an exit.
for (const output of [process.stdout, process.stderr]) {
  (output as { _handle?: { setBlocking?(on: boolean): void } })._handle?.setBlocking?.(true);
}

// Tests and libraries replace process.exit now and then.
const exit = process.exit.bind(process);

function finish(end: RunEnd): void {
  uplink.end(end);
  // Timers and servers that the problem left behind must not keep the process alive.
  exit(0);
}

function begin(request: RunRequest): ProblemRun {
  const run = new ProblemRun(request, uplink.send.bind(uplink), finish);
  process.on('uncaughtException', (error: unknown): void => finish(run.failure(error)));
  process.on('beforeExit', (): void => {
    finish(run.failure("The problem's code waits for a promise that can never settle."));
  });
  process.on('exit', (status: number): void => {
    const error = new Error(`The problem's code called process.exit(${status}).`);
    uplink.end(run.failure(error, 'crash'));
  });
  uplink.unref();
  void run.execute(compiler);
  return run;
}

let current: ProblemRun | undefined;
uplink.onCommand((command: Command): void => {
  if (command.type === 'run') current ??= begin(command);
  else current?.stop();
});
if (role === 'spare') void warmUp(compiler);
