import { formatCount, formatNumber } from '../../../src/protocol/format.js';
import type { Evaluation } from '../../../src/protocol/index.js';
import type { Assessment, EvaluationClass } from '../../analysis/evaluations.js';
import { describeMisses, slacksAt } from '../../analysis/slack.js';

const FAILURES: Record<string, string> = {
  'not-finite': 'it gave NaN or an infinite value',
  error: 'it threw an error',
  timeout: 'it took too long',
  crash: 'its process crashed',
};

export function nameOf({ number }: Evaluation): string {
  return number > 0 ? `Evaluation ${number.toLocaleString('en-US')}` : 'Known point';
}

/** A word, after a sign that makes colour needless. */
export function statusLabel(evaluation: Evaluation, { best, outcomeOf }: Assessment): string {
  if (evaluation === best) return '★ best';
  const { status } = evaluation;
  const labels: Record<EvaluationClass, string> = {
    feasible: 'ok',
    infeasible: status === 'ok' ? '⚠ infeasible' : `⚠ ${status}`,
    unchecked: '? unchecked',
    failed: `× ${status === 'ok' ? 'not-finite' : status}`,
  };
  return labels[outcomeOf(evaluation)];
}

/** What came of it, as a clause. */
export function describeOutcome(
  evaluation: Evaluation,
  { best, outcomeOf }: Assessment,
  tolerance: number,
): string {
  const { status, message, value } = evaluation;
  const outcome = outcomeOf(evaluation);
  if (outcome === 'failed')
    return `failed: ${message || (FAILURES[status] ?? (status === 'ok' ? FAILURES['not-finite'] : status))}`;
  const gave = status === 'rejected' ? 'was not evaluated' : `gave ${formatNumber(value, 10)}`;
  if (evaluation === best) return `${gave}, and is the best`;
  if (outcome === 'unchecked') return `${gave}, but its constraints are not known`;
  if (outcome === 'feasible') return gave;
  const misses = describeMisses(slacksAt(evaluation, tolerance));
  return `${gave}, and is infeasible${misses && `: it misses ${misses}`}`;
}

export function describeCounts({ all, counts, knownCount }: Assessment, isFromHistory: boolean): string {
  const some = (count: number, what: string): string =>
    count > 0 ? `${count.toLocaleString('en-US')} ${what}` : '';
  const total = isFromHistory
    ? [formatCount(all.length, 'point')]
    : [formatCount(all.length - knownCount, 'evaluation'), some(knownCount, 'known beforehand')];
  return [...total, some(counts.infeasible, 'infeasible'), some(counts.failed, 'failed')]
    .filter(Boolean)
    .join(' · ');
}
