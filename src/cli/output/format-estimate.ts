import type { Estimate, Start } from '../../protocol/index.js';
import { printableName } from '../../system/printable.js';
import { formatCount, formatEvaluations, formatNumber } from './format.js';

export function formatProbability(probability: number): string {
  return probability > 0 && probability < 1e-3 ? probability.toExponential(3) : formatNumber(probability, 4);
}

export function formatEstimate(estimate: Estimate, start: Start | undefined, hasFailed: boolean): string {
  const { probability, interval, relativeError, levels, warnings } = estimate;
  const facts: [string, string][] = [
    ['event', `performance ≥ ${start?.level}`],
    ['probability', probability > 0 ? formatProbability(probability) : 'unknown'],
    ['95% interval', interval.map(formatProbability).join(' to ')],
    ['relative error', probability > 0 ? `${formatNumber(100 * relativeError, 2)}%` : 'unknown'],
    ['levels', formatCount(new Set(levels.map(({ level }): number => level)).size)],
    ['evaluations', formatEvaluations(estimate)],
    ['seed', String(estimate.seed)],
  ];
  return [
    ...(start?.name ? [printableName(start.name)] : []),
    hasFailed ? 'The estimate before the failure:' : estimate.message,
    '',
    ...facts.map(([label, text]: [string, string]): string => `  ${label.padEnd(14)}  ${text}`),
    ...warnings.map((warning: string): string => `\nwarning: ${warning}`),
  ].join('\n');
}
