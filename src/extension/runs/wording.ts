import { formatNumber } from '../../protocol/format.js';
import type { Headline, RunHeader } from '../../protocol/index.js';
import type { StoredRun } from '../../runner/store/read.js';

export type RunStatus = Exclude<RunHeader['state'], 'ended'> | 'converged' | 'ended' | 'infeasible';

/** The editor's icon for each. Their shapes differ, so colour is never needed. None spins, which repaints without end. */
export const STATUS_ICONS: Record<RunStatus, string> = {
  running: 'play-circle',
  converged: 'pass',
  ended: 'circle-large-outline',
  stopped: 'debug-stop',
  interrupted: 'debug-disconnect',
  infeasible: 'warning',
  failed: 'error',
};

export function statusOf({ state, headline }: RunHeader): RunStatus {
  if (state !== 'ended') return state;
  if (headline.feasible === false) return 'infeasible';
  return headline.converged ? 'converged' : 'ended';
}

/** The answer so far, in two or three words. An infeasible point's value is no answer. */
export function answerOf({ value, feasible, probability }: Headline): string | undefined {
  if (probability !== undefined) return `P ≈ ${formatNumber(probability, 3)}`;
  if (value === undefined) return undefined;
  return feasible ? `best ${formatNumber(value)}` : 'no feasible point';
}

/** Its name, or when it began. */
export function runLabel({ name, header }: StoredRun): string {
  if (name) return name;
  const time = new Date(header.startedAt);
  const isToday = time.toDateString() === new Date().toDateString();
  return time.toLocaleString('en-GB', {
    dateStyle: isToday ? undefined : 'medium',
    timeStyle: isToday ? 'medium' : 'short',
  });
}

/** The editor would draw `$(name)` in a user's text as an icon. */
export function withoutIcons(text: string): string {
  return text.replaceAll('$(', '\\$(');
}
