import { isActive, type RunView } from '../../protocol/dashboard/run-view.js';
import { formatNumber, formatValue, namedValues, shorten } from '../../protocol/format.js';
import type { Best, Estimate } from '../../protocol/index.js';
import { describeChanges } from '../../runner/store/changes.js';
import { withoutIcons } from '../runs/wording.js';

/** What fits beside Optimize and Debug in a pane of 400 pixels. */
const ROOM = 36;

function describePoint({ x }: Best): string {
  const values = namedValues(x).map(
    ([name, value]: [string, unknown]): string => `${name} = ${formatValue(value, 4)}`,
  );
  return values.join(', ');
}

function describeEstimate(
  { probability, relativeError, warnings, levels }: Estimate,
  isFinal: boolean,
): string {
  if (probability === 0) {
    const last = levels.at(-1);
    if (isFinal) return 'The level was not reached';
    return last ? `Climbing: level ${formatNumber(last.level, 4)}` : 'Starting…';
  }
  const figure = `${formatNumber(probability, 3)} ± ${formatNumber(100 * relativeError, 2)}%`;
  if (!isFinal) return `Probability so far ${figure}`;
  return `Probability ${figure}${warnings.length > 0 ? ' ⚠' : ''}`;
}

function describeRun(run: RunView, room: number): string {
  const best = run.result ?? run.best;
  if (run.failure) return `Failed: ${shorten(run.failure.message.split('\n')[0], 70)}`;
  if (run.waiting && isActive(run)) return 'Waiting for the queue…';
  if (run.estimate) return describeEstimate(run.estimate, !isActive(run));
  const failed = run.progress?.failedEvaluations;
  if (!best && failed)
    return `No value${isActive(run) ? ' yet' : ''}, ${failed.toLocaleString('en-US')} failed`;
  if (!best) return isActive(run) ? 'Starting…' : 'Stopped';
  if (!best.feasible) {
    return `No feasible point${isActive(run) ? ' yet' : ''}, off by ${formatNumber(best.violation, 3)}`;
  }
  if (isActive(run)) return `Best so far ${formatNumber(best.value)}`;
  const value = `Best ${formatNumber(best.value)}`;
  const whole = `${value} at ${describePoint(best)}`;
  return whole.length > room ? value : whole;
}

/** The state of a run in a few words. What has changed since comes first, as a narrow pane cuts the end off. */
export function runTitle(run: RunView, changes: string[] = []): string {
  const hasAnswer = !run.failure && (run.result ?? run.best ?? run.estimate);
  if (changes.length === 0 || !hasAnswer) return withoutIcons(describeRun(run, ROOM));
  const others = changes.length > 1 ? ' and more' : '';
  return `$(warning) ${withoutIcons(`Out of date: ${changes[0]}${others} changed · ${describeRun(run, 0)}`)}`;
}

/** What the title has no room for. */
export function runTooltip(run: RunView, ending: string | undefined, changes: string[] = []): string {
  const best = run.result ?? run.best;
  const lines = [
    changes.length > 0 ? `Since this run, ${describeChanges(changes)}.` : undefined,
    ending,
    best && describePoint(best),
    ...(run.estimate?.warnings ?? []),
    'Click to show the run.',
  ];
  return lines.flatMap((line: string | undefined): string[] => (line ? [shorten(line, 300)] : [])).join('\n');
}
