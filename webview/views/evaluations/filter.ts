import type { Evaluation } from '../../../src/protocol/index.js';
import type { Assessment } from '../../analysis/evaluations.js';

const STATUS = 'status ';

/** The filters that make sense for a run: each a key for `filtered`, and its text. */
export function filtersFor({ all, outcomes, knownCount, hasConstraints }: Assessment): [string, string][] {
  const statuses = new Set<string>();
  for (const { status } of all) if (status !== 'ok') statuses.add(status);
  const filters: ([string, string] | false)[] = [
    ['all', 'All'],
    ['feasible', hasConstraints ? 'Feasible' : 'Succeeded'],
    hasConstraints && ['infeasible', 'Infeasible'],
    outcomes.includes('unchecked') && ['unchecked', 'Unchecked'],
    ['failed', 'Failed'],
    ...[...statuses].sort().map((status: string): [string, string] => [STATUS + status, `Status: ${status}`]),
    knownCount > 0 && knownCount < all.length && ['known', 'Known beforehand'],
  ];
  return filters.filter((filter: [string, string] | false): filter is [string, string] => filter !== false);
}

export function filtered({ all, outcomes, knownCount }: Assessment, filter: string): readonly Evaluation[] {
  if (filter === 'all') return all;
  if (filter === 'known') return all.slice(0, knownCount);
  const wanted = filter.startsWith(STATUS) ? filter.slice(STATUS.length) : undefined;
  return all.filter(
    ({ status }: Evaluation, index: number): boolean => status === wanted || outcomes[index] === filter,
  );
}
