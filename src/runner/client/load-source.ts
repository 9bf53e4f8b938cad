import type { RunEvent, Source } from '../../protocol/index.js';
import { changesBetween, changesSince, type RunOfFile } from '../store/changes.js';
import type { Runner } from './runner.js';

/** Loads a problem in a child of its own, and evaluates nothing. Rejects where it does not load. */
export async function loadSource(runner: Runner, file: string, signal?: AbortSignal): Promise<Source> {
  let source: Source | undefined;
  signal?.throwIfAborted();
  const { ended, stop } = runner.start({ file, options: {}, isLoadOnly: true }, (event: RunEvent): void => {
    if (event.type === 'loaded') source = event.source;
  });
  signal?.addEventListener('abort', stop);
  const end = await ended;
  signal?.removeEventListener('abort', stop);
  if (source) return source;
  throw new Error(end.type === 'failure' ? end.failure.message : 'Stopped.');
}

/** As `changesSince`, but where the files show no change, the problem is loaded: a bound may come from anywhere. */
export async function changesOnLoading(
  runner: Runner,
  run: RunOfFile,
  signal?: AbortSignal,
): Promise<string[]> {
  const changes = await changesSince(run);
  const { source } = run.header;
  if (changes.length > 0 || !source?.variables) return changes;
  return changesBetween(source, await loadSource(runner, run.file, signal));
}
