import { isInfeasible } from '../../../src/protocol/dashboard/run-view.js';
import { formatNumber, NOT_USED } from '../../../src/protocol/format.js';
import type { Cell, Row } from '../../../src/protocol/index.js';
import { create } from '../../dom.js';
import type { TableColumn } from '../table/column.js';
import { type Column, MEANINGS } from './columns.js';

const COLUMN_WIDTH = 116;

function showsInfeasiblePoint(row: Row, { field }: Column, tolerance: number): boolean {
  return (field === 'Fbest' || field === 'xbest') && isInfeasible(row, tolerance);
}

function bodyCell(row: Row, column: Column, tolerance: number): HTMLElement {
  const content = column.value(row) ?? NOT_USED;
  const cell = create('td', column.field, typeof content === 'number' ? formatNumber(content) : content);
  cell.title = String(content);
  if (showsInfeasiblePoint(row, column, tolerance)) {
    cell.classList.add('infeasible');
    cell.prepend('⚠ ');
    cell.title += ' (infeasible: the least violating point so far)';
  }
  return cell;
}

export function tableColumn(column: Column, tolerance: number): TableColumn<Row> {
  return {
    title: column.title,
    meaning: MEANINGS[column.field],
    width: COLUMN_WIDTH,
    key: (row: Row): Cell => (showsInfeasiblePoint(row, column, tolerance) ? undefined : column.value(row)),
    cell: (row: Row): HTMLElement => bodyCell(row, column, tolerance),
  };
}
