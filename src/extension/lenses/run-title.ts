import { formatNumber, formatValue, namedValues, shorten } from '../../../webview/link/format.js';
import { isActive, type RunView } from '../../../webview/link/run-view.js';
import type { Best } from '../../protocol/index.js';

function describePoint({ x }: Best): string {
  const values = namedValues(x).map(
    ([name, value]: [string, unknown]): string => `${name} = ${formatValue(value, 4)}`,
  );
  return shorten(values.join(', '), 48);
}

function describeRun(run: RunView): string {
  const best = run.result ?? run.best;
  if (run.failure) return `Failed: ${shorten(run.failure.message.split('\n')[0], 70)}`;
  if (!best) return isActive(run) ? 'Starting…' : 'Stopped';
  if (!best.feasible) {
    return `No feasible point ${isActive(run) ? 'yet' : 'found'} (violation ${formatNumber(best.violation, 3)})`;
  }
  return `Best ${isActive(run) ? 'so far ' : ''}${formatNumber(best.value)} at ${describePoint(best)}`;
}

/** The state of a run in a few words. The editor would draw `$(name)` in a user's text as an icon. */
export function runTitle(run: RunView): string {
  return describeRun(run).replaceAll('$(', '\\$(');
}
