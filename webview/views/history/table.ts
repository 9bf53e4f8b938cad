import { constraintTolerance, isActive, isInfeasible } from '../../../src/protocol/dashboard/run-view.js';
import { formatCount } from '../../../src/protocol/format.js';
import type { Row } from '../../../src/protocol/index.js';
import { create, type RunData, setText, type View } from '../../dom.js';
import { memoizeLast } from '../../memoize-last.js';
import type { Page } from '../../page.js';
import type { TableColumn } from '../table/column.js';
import { VirtualTable } from '../table/virtual-table.js';
import { tableColumn } from './cells.js';
import { columnChooser } from './column-chooser.js';
import { type Column, historyColumns } from './columns.js';

function describeRows(rows: readonly Row[], tolerance: number): string {
  const iterations = rows[rows.length - 1].iteration;
  const thinned = iterations > rows.length ? `, thinned from ${formatCount(iterations, 'iteration')}` : '';
  const infeasible = isInfeasible(rows[0], tolerance) ? ' · ⚠ marks an infeasible point' : '';
  return formatCount(rows.length, 'row') + thinned + infeasible;
}

export function historyView(page: Page): View {
  const hidden = new Set<keyof Row>();
  const note = create('span', 'note');
  const chooser = columnChooser(hidden, (): void => page.change());
  const table = new VirtualTable(
    'History',
    'Iterations: the up and down arrows choose one',
    (row: Row | undefined): void => page.change({ iteration: row?.iteration }),
  );
  const columns = memoizeLast<TableColumn<Row>[]>();
  return {
    element: create('div', 'history stack', create('div', 'controls', note, chooser), table.element),
    render({ run, rows }: RunData): void {
      const { iteration } = page.focus;
      const tolerance = constraintTolerance(run);
      setText(note, describeRows(rows, tolerance));
      table.show({
        subject: rows,
        // A copy, since a live run changes its rows in place.
        rows: [...rows],
        columns: columns([rows, [...hidden].join()], (): TableColumn<Row>[] =>
          historyColumns(run)
            .filter(({ field }: Column): boolean => !hidden.has(field))
            .map((column: Column): TableColumn<Row> => tableColumn(column, tolerance)),
        ),
        chosen:
          iteration === undefined
            ? undefined
            : rows.findLast((row: Row): boolean => row.iteration <= iteration),
        isLive: isActive(run),
      });
    },
  };
}
