import type { RunView } from '../../../webview/link/run-view.js';
import type { DebugPoint } from '../../runner/debug/messages.js';

/** The point at which a run failed or else its best one, with the number of the evaluation that met it. */
export function pointToDebug({ start, failure, result, best, estimate }: RunView): DebugPoint | undefined {
  const seed = start?.settings.Seed ?? 0;
  if (failure?.x !== undefined)
    return { x: failure.x, seed, serial: ((result ?? estimate)?.evaluations ?? 1) - 1 };
  return best && { x: (result ?? best).x, seed, serial: best.evaluations - 1 };
}
