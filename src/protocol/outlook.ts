// What a run's progress says of its end, in the words that the terminal, the status bar and the page share.
import { formatCount } from './format.js';
import type { Best, Extent, Progress, TimedProgress } from './index.js';

/** An evaluation that has taken this long shows a slow objective before it ends. */
const LONG_WAIT_SECONDS = 10;
/** Enough for a model of a few variables, and few enough to wait for. */
export const SUGGESTED_EVALUATIONS = 100;

export interface Outlook {
  /** From 0 to 1. Absent where no end is known. */
  share?: number;
  /** Such as "42%, about 3 min left". */
  text: string;
}

/** As roughly as a forecast deserves. */
export function formatRoughly(seconds: number): string {
  if (seconds < 100) return `${Math.ceil(seconds)} s`;
  const minutes = Math.round(seconds / 60);
  if (minutes < 60) return `${minutes} min`;
  const hours = Math.floor(minutes / 60);
  return hours < 48 ? `${hours} h ${minutes % 60} min` : formatCount(Math.round(hours / 24), 'day');
}

function shareOf(extent: Extent | undefined, more: number = 0): number {
  return extent ? Math.min(1, (extent.spent + more) / extent.total || 0) : 0;
}

/** Infinite where it is not known. `waited` is the time since the progress was heard. */
function secondsLeft({ count, time, pace, workers }: Progress, waited: number): number {
  const byTime = time ? time.total - time.spent - waited : Infinity;
  if (!count || pace === undefined) return byTime;
  // An evaluation that is overdue does not bring the end nearer.
  return Math.min(byTime, (count.total - count.spent) * pace - Math.min(waited, pace * workers));
}

/** `seconds` is the run's time now. */
export function outlookOf(progress: TimedProgress, seconds: number): Outlook {
  const { count, time, isChecking } = progress;
  if (!count && !time) return { text: `${isChecking ? 'settled, checking' : 'searching'} with no known end` };
  const waited = Math.max(0, seconds - progress.seconds);
  const share = Math.max(shareOf(count), shareOf(time, waited));
  const left = secondsLeft(progress, waited);
  const stage = isChecking ? 'settled, checking' : `${Math.floor(100 * share)}%`;
  if (left === Infinity) return { share, text: `${stage}, time left not known yet` };
  if (left <= 0) return { share, text: `${stage}, finishing its last evaluations` };
  return { share, text: `${stage}, about ${formatRoughly(left)} left` };
}

/** Whether the objective is slow and the search has no budget. */
export function needsBudget(progress: TimedProgress, seconds: number): boolean {
  const { count, time, isChecking, isSlow } = progress;
  if (!isChecking && (count || time)) return false;
  return isSlow || seconds - progress.seconds >= LONG_WAIT_SECONDS;
}

/** Such as "since evaluation 34". Empty for a run of an earlier release. */
export function sinceWhen({ foundAt }: Pick<Best, 'foundAt'>): string {
  if (foundAt === undefined) return '';
  return foundAt === 0 ? 'since the start' : `since evaluation ${foundAt.toLocaleString('en-US')}`;
}

/** A bar of `cells` characters. With no share, a short piece moves along it, a cell a second. */
export function textBar(
  share: number | undefined,
  seconds: number,
  cells: number,
  [full, empty]: string,
): string {
  const from = share === undefined ? Math.floor(seconds) % cells : 0;
  const length = share === undefined ? 1 : Math.floor(share * cells);
  return (empty.repeat(from) + full.repeat(length)).padEnd(cells, empty);
}
