import type { RunView } from '../../protocol/dashboard/run-view.js';
import type { DebugPoint } from '../../runner/debug/messages.js';

/** `number` is that of the evaluation that met the point, or 0 for one that was known beforehand. */
export function pointOf({ start }: RunView, x: unknown, number: number): DebugPoint {
  return { x, seed: start?.settings.Seed ?? 0, serial: Math.max(0, number - 1) };
}

/** The point at which a run failed or else its best one. */
export function pointToDebug(run: RunView): DebugPoint | undefined {
  const { failure, result, best, estimate } = run;
  if (failure?.x !== undefined) return pointOf(run, failure.x, (result ?? estimate)?.evaluations ?? 1);
  return best && pointOf(run, (result ?? best).x, best.evaluations);
}
