import type { RunView } from '../../../src/protocol/dashboard/run-view.js';
import type { Cell, Row, VariableInfo } from '../../../src/protocol/index.js';
import { SCALAR_FIELDS, VECTOR_FIELDS } from '../../../src/protocol/packed-rows.js';
import { isUsed, variablesOf } from '../../analysis/coordinates.js';

export interface Column {
  field: keyof Row;
  title: string;
  /** Undefined for a variable that is not used. */
  value(row: Row): Cell;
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
  const variables = variablesOf(run).flatMap((one: VariableInfo): VariableInfo[] =>
    new Array(one.size).fill(one),
  );
  const columns: Column[] = [];
  for (const field of ['iteration', 'evaluations', ...SCALAR_FIELDS, 'phase'] as const) {
    columns.push({ field, title: field, value: (row: Row): number | string => row[field] });
  }
  for (const field of VECTOR_FIELDS) {
    for (const [index, label] of labels.entries()) {
      const variable: Partial<VariableInfo> = field === 'xbest' ? (variables[index] ?? {}) : {};
      const value = (row: Row): Cell =>
        isUsed(variable, row.xbest)
          ? (variable.choices?.[row[field][index]] ?? row[field][index])
          : undefined;
      columns.push({ field, title: `${field} ${label}`, value });
    }
  }
  return columns;
}
