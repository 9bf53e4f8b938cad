// A process that evaluates one point of a problem, once a debugger has attached.
import { once } from 'node:events';
import inspector from 'node:inspector';
import { dirname } from 'node:path';
import { CompileError, compile } from '../load/compile.js';
import { startCompiler } from '../load/compiler.js';
import { loadProblem } from '../load/load.js';
import { UserSources } from '../load/user-sources.js';
import { leadProcessTree } from '../process/host-process.js';
import { killProcessTree } from '../process/process-tree.js';
import { evaluateOnce } from './evaluate.js';
import { ATTACHED, type DebugBreakpoints, type DebugReply, type DebugRequest } from './messages.js';

function reply(message: DebugReply): Promise<unknown> {
  return new Promise((resolve: (error: unknown) => void): unknown => process.send?.(message, resolve));
}

async function debug({ file, compiler: kind, point }: DebugRequest): Promise<void> {
  const compiler = startCompiler(kind);
  delete process.env.ELECTRON_RUN_AS_NODE;
  const sources = new UserSources(file);
  const code = await compile(compiler, sources);
  await compiler.stop();
  process.chdir(dirname(sources.entry));

  inspector.open(0, '127.0.0.1');
  await reply({ address: inspector.url() as string });
  inspector.waitForDebugger();
  process.send?.(ATTACHED);
  const [{ filesWithBreakpoints }] = (await once(process, 'message')) as [DebugBreakpoints];
  const hasBreakpoint = filesWithBreakpoints.some((path: string): boolean => sources.includes(path));
  await evaluateOnce(await loadProblem(code, file), point, !hasBreakpoint);
}

leadProcessTree();
process.setSourceMapsEnabled(true);
const [request] = await once(process, 'message');
// The editor has gone, so nothing else would end the programs that the problem has started.
process.on('disconnect', (): never => {
  killProcessTree(process.pid);
  process.exit();
});
await debug(request).catch(async (error: Error): Promise<void> => {
  if (inspector.url()) return console.error(error);
  const { file, line } = error instanceof CompileError ? error.place : { file: undefined, line: undefined };
  await reply({ error: line ? `${file}:${line}: ${error.message}` : error.message });
});
process.exit();
