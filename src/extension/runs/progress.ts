import { formatCount } from '../../protocol/format.js';
import { outlookOf, textBar } from '../../protocol/outlook.js';
import type { RunRecord } from '../../runner/store/run-record.js';

/** How often a run's progress is redrawn. The seconds that it shows change no faster. */
export const PROGRESS_MS = 1000;
const BAR_CELLS = 8;

/** How far a run is: its time left where that is known, or else its cost so far. */
export function progressOf({ view: { progress, waiting, seconds } }: RunRecord): string {
  if (waiting) return 'waiting for the queue';
  if (!progress) return 'starting';
  const { evaluations, failedEvaluations } = progress;
  const { share, text } = outlookOf(progress, seconds);
  return [
    text,
    share === undefined && formatCount(evaluations, 'evaluation'),
    failedEvaluations > 0 && `${failedEvaluations.toLocaleString('en-US')} failed`,
  ]
    .filter(Boolean)
    .join(', ');
}

/** A bar in characters, for a run in progress. */
export function barOf({ view: { progress, seconds }, isActive }: RunRecord): string {
  return progress && isActive ? textBar(outlookOf(progress, seconds).share, seconds, BAR_CELLS, '█░') : '';
}
