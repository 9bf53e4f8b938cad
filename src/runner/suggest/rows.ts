import type { CheckedProblem } from '../../problem/problem.js';
import { type Cell, csvCell, type EvaluationColumn, EvaluationTable } from '../../protocol/index.js';
import { describeVariables } from '../child/pictures/variables.js';
import type { Table } from '../known/table-points.js';
import type { ConstraintColumns } from './constraint-columns.js';

/** The points as rows that can be appended to the table: with its columns, its separator and its decimal mark. */
export function suggestionsAsCsv(
  xs: unknown[],
  problem: CheckedProblem,
  table: Table | undefined,
  { inequalities, equalities }: ConstraintColumns,
): string {
  const exported = new EvaluationTable([], {
    labels: problem.layout.labels,
    variables: describeVariables(problem),
  });
  const coordinates = exported.columns.filter(({ kind }: EvaluationColumn): boolean => kind === 'x');
  const titles = table
    ? [...table.columns.titles, ...(table.columns.value === undefined ? ['value'] : [])]
    : [
        ...coordinates.map(({ title }: EvaluationColumn): string => title),
        'value',
        ...inequalities,
        ...equalities,
      ];
  const separator = table?.columns.separator ?? ',';
  // Semicolons come from countries that write a decimal comma.
  const decimal = table?.decimal ?? (separator === ';' ? ',' : '.');

  function written(cell: Cell = ''): string {
    const text = typeof cell === 'number' ? String(cell).replace('.', decimal) : csvCell(cell);
    return text.includes(separator) && !text.startsWith('"') ? `"${text}"` : text;
  }
  const rows = xs.map((x: unknown): Cell[] => {
    const cells = new Array<Cell>(titles.length).fill('');
    for (const [j, column] of coordinates.entries())
      cells[table?.columns.coordinates[j] ?? j] = exported.reader(column)({
        number: 0,
        x,
        value: NaN,
        status: '',
        seconds: 0,
      });
    return cells;
  });
  return [titles, ...rows]
    .map((cells: Cell[]): string => `${cells.map((cell: Cell): string => written(cell)).join(separator)}\n`)
    .join('');
}
