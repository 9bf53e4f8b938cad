import { formatCount } from '../../protocol/format.js';
import type { RunRecord } from '../../runner/store/run-record.js';

/** How often a run's progress is redrawn. The seconds that it shows change no faster. */
export const PROGRESS_MS = 1000;

/** How far a run is: the share of its budget where it has one, or else its cost so far. */
export function progressOf({ view, header }: RunRecord): string {
  if (!view.start) return 'starting';
  if (view.waiting) return 'waiting for the queue';
  const { evaluations = 0 } = header.headline;
  const budget = Number(view.start.settings.MaxFcount);
  return Number.isFinite(budget)
    ? `${Math.floor((100 * evaluations) / budget)}%`
    : formatCount(evaluations, 'evaluation');
}
