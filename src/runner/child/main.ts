// The child process: waits for one run, makes it, and exits.
import type { Command, RunEnd, RunRequest } from '../../protocol/index.js';
import { warmUp } from '../load/compile.js';
import { type CompilerKind, startCompiler } from '../load/compiler.js';
import { NEVER_SETTLES, prepareHostProcess } from '../process/host-process.js';
import { prepareParser } from '../source/code-hash.js';
import { ClientConnection } from './client-connection.js';
import { ProblemRun } from './problem-run.js';

const [compilerKind, role] = process.argv.splice(2);
const client = new ClientConnection();
const compiler = startCompiler(compilerKind as CompilerKind);
prepareHostProcess();
// A build must wait for it: while esbuild-wasm's first build finds out the system, a second takes Windows for POSIX.
const warmedUp = role === 'spare' ? Promise.all([warmUp(compiler), prepareParser()]) : Promise.resolve();

// Tests and libraries replace process.exit now and then.
const exit = process.exit.bind(process);

function finish(end: RunEnd): void {
  client.end(end);
  // Timers and servers that the problem left behind must not keep the process alive.
  exit(0);
}

function begin(request: RunRequest): ProblemRun {
  const run = new ProblemRun(request, client.send.bind(client), finish);
  process.on('uncaughtException', (error: unknown): void => finish(run.failure(error)));
  process.on('beforeExit', (): void => finish(run.failure(NEVER_SETTLES)));
  process.on('exit', (status: number): void => {
    const error = new Error(`The problem's code called process.exit(${status}).`);
    client.end(run.failure(error, 'crash'));
  });
  client.unref();
  void warmedUp.then((): Promise<void> => run.execute(compiler));
  return run;
}

let current: ProblemRun | undefined;
client.onCommand((command: Command): void => {
  if (command.type === 'run') current ??= begin(command);
  else if (command.type === 'proceed') current?.proceed(command.folder);
  else if (command.type === 'budget') current?.setBudget(command.budget);
  else current?.stop();
});
