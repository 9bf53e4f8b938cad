import type { Row, VariableInfo } from '../../../src/protocol/index.js';
import { variablesOf } from '../../analysis/coordinates.js';
import { SCALAR_FIELDS, VECTOR_FIELDS } from '../../link/packed-rows.js';
import type { RunView } from '../../link/run-view.js';

export interface Column {
  field: keyof Row;
  title: string;
  value(row: Row): number | string;
}

export const MEANINGS: Record<keyof Row, string> = {
  iteration: 'Counted from 1',
  evaluations: 'Evaluations so far',
  phase: 'What the method was doing',
  Fbest: 'The objective at the best point so far',
  Fmean: 'The mean of the objective over the elites',
  Fmedian: 'The median of the objective over the elites',
  gamma: 'The level: the objective at the worst elite',
  ErrorS: 'The weighted RMS change of sigma',
  ErrorC: 'The largest constraint violation at xbest',
  xbest: 'The best point so far',
  xmean: 'The mean of the sampling distribution',
  xmedian: 'The median of the elites',
  sigma: 'The standard deviation of the sampling distribution',
};

export function historyColumns(run: RunView): Column[] {
  const labels = run.start?.labels ?? [];
  const choices = variablesOf(run).flatMap(({ size, choices }: VariableInfo): (string[] | undefined)[] =>
    new Array(size).fill(choices),
  );
  const columns: Column[] = [];
  for (const field of ['iteration', 'evaluations', ...SCALAR_FIELDS, 'phase'] as const) {
    columns.push({ field, title: field, value: (row: Row): number | string => row[field] });
  }
  for (const field of VECTOR_FIELDS) {
    for (const [index, label] of labels.entries()) {
      const names = field === 'xbest' ? choices[index] : undefined;
      const value = (row: Row): number | string => names?.[row[field][index]] ?? row[field][index];
      columns.push({ field, title: `${field} ${label}`, value });
    }
  }
  return columns;
}
