import type { Probe, Readings, RunEvent } from '../../protocol/index.js';
import type { Runner } from './runner.js';

/** Evaluates points of a problem file for a picture, in a child of their own. */
export async function probeProblem(
  runner: Runner,
  file: string,
  probe: Probe,
  signal: AbortSignal,
): Promise<Readings> {
  let readings: Readings | undefined;
  signal.throwIfAborted();
  const { ended, stop } = runner.start({ file, options: {}, probe }, (event: RunEvent): void => {
    if (event.type === 'readings') readings = event.readings;
  });
  signal.addEventListener('abort', stop);
  const end = await ended;
  signal.removeEventListener('abort', stop);
  if (readings) return readings;
  throw new Error(end.type === 'failure' ? end.failure.message : 'Stopped.');
}
