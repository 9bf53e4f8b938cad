import { formatNumber, formatValue, namedValues, shorten } from '../../../webview/link/format.js';
import { isActive, type RunView } from '../../../webview/link/run-view.js';
import type { Best, Estimate } from '../../protocol/index.js';
import { withoutIcons } from '../runs/wording.js';

function describePoint({ x }: Best): string {
  const values = namedValues(x).map(
    ([name, value]: [string, unknown]): string => `${name} = ${formatValue(value, 4)}`,
  );
  return shorten(values.join(', '), 48);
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
  return `Probability ${figure}${warnings.length > 0 ? ' (see the warnings)' : ''}`;
}

function describeRun(run: RunView): string {
  const best = run.result ?? run.best;
  if (run.failure) return `Failed: ${shorten(run.failure.message.split('\n')[0], 70)}`;
  if (run.estimate) return describeEstimate(run.estimate, !isActive(run));
  if (!best) return isActive(run) ? 'Starting…' : 'Stopped';
  if (!best.feasible) {
    return `No feasible point ${isActive(run) ? 'yet' : 'found'} (violation ${formatNumber(best.violation, 3)})`;
  }
  return `Best ${isActive(run) ? 'so far ' : ''}${formatNumber(best.value)} at ${describePoint(best)}`;
}

/** The state of a run in a few words. */
export function runTitle(run: RunView): string {
  return withoutIcons(describeRun(run));
}
