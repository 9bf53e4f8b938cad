import type { Cell } from '../../../src/protocol/index.js';
import { button, create } from '../../dom.js';
import type { Direction } from './order.js';

export interface TableColumn<Row> {
  /** No two columns of a table have the same. */
  title: string;
  meaning: string;
  /** In pixels. */
  width: number;
  /** Whether it holds words, which begin at the left. */
  isText?: boolean;
  /** What a row is sorted by. */
  key(row: Row): Cell;
  cell(row: Row): HTMLElement;
}

export function headingCell<Row>(
  { title, meaning, width, isText }: TableColumn<Row>,
  direction: Direction | undefined,
  onSort: () => void,
): HTMLElement {
  const cell = create('th', isText ? 'text' : '', button('', title, onSort));
  cell.title = `${title}: ${meaning}`;
  cell.style.width = `${width}px`;
  if (direction) cell.ariaSort = direction;
  return cell;
}

/** Where each column begins, and where the last one ends. */
export function edgesOf(columns: readonly { width: number }[]): number[] {
  const edges = [0];
  for (const [index, { width }] of columns.entries()) edges.push(edges[index] + width);
  return edges;
}
