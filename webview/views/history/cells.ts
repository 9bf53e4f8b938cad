import type { Row } from '../../../src/protocol/index.js';
import { button, create } from '../../dom.js';
import { formatNumber } from '../../link/format.js';
import { isInfeasible } from '../../link/run-view.js';
import { type Column, MEANINGS } from './columns.js';
import type { Order } from './order.js';

export function showsInfeasiblePoint(row: Row, { field }: Column, tolerance: number): boolean {
  return (field === 'Fbest' || field === 'xbest') && isInfeasible(row, tolerance);
}

export function bodyCell(row: Row, column: Column, tolerance: number): HTMLElement {
  const content = column.value(row);
  const cell = create('td', column.field, typeof content === 'number' ? formatNumber(content) : content);
  cell.title = String(content);
  if (showsInfeasiblePoint(row, column, tolerance)) {
    cell.classList.add('infeasible');
    cell.prepend('⚠ ');
    cell.title += ' (infeasible: the least violating point so far)';
  }
  return cell;
}

export function headingCell(column: Column, order: Order | undefined, onSort: () => void): HTMLElement {
  const cell = create('th', '', button('', column.title, onSort));
  cell.title = `${column.title}: ${MEANINGS[column.field]}`;
  if (order?.column.title === column.title) cell.ariaSort = order.direction;
  return cell;
}
