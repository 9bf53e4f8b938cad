// How the library runs a problem file. It is built as a file of its own, so that the library itself needs no Node.
import { resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { RunEnd, RunEvent } from '../protocol/index.js';
import { Runner } from '../runner/client/runner.js';
import type { FileRun } from './from-file.js';

export { appendRows } from '../protocol/index.js';

export async function runFile({
  file,
  options,
  signal,
  wantsEvaluations,
  onEvent,
}: FileRun): Promise<RunEnd> {
  const path = /^file:\/\//.test(String(file)) ? fileURLToPath(file) : resolve(String(file));
  const runner = new Runner({
    distFolder: fileURLToPath(new URL('..', import.meta.url)),
    compiler: 'native',
  });
  let fault: { thrown: unknown } | undefined;
  const { ended, stop } = runner.start({ file: path, options, wantsEvaluations }, (event: RunEvent): void => {
    try {
      if (event.type === 'log') process.stderr.write(event.text);
      else if (!fault) onEvent(event);
    } catch (thrown) {
      fault = { thrown };
      stop();
    }
  });
  if (signal?.aborted) stop();
  signal?.addEventListener('abort', stop);
  const end = await ended;
  signal?.removeEventListener('abort', stop);
  if (fault) throw fault.thrown;
  return end;
}
