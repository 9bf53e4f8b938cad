import type { Row } from '../../../src/protocol/index.js';
import type { Column } from './columns.js';

export interface Order {
  column: Column;
  direction: 'ascending' | 'descending';
}

/** What cannot be ranked comes last in either direction. */
export function sortRows(
  rows: readonly Row[],
  { column, direction }: Order,
  isRanked: (row: Row) => boolean,
): Row[] {
  const sign = direction === 'ascending' ? 1 : -1;
  const canRank = (row: Row): boolean => isRanked(row) && !Number.isNaN(column.value(row));
  const ranked = rows.filter(canRank).sort((a: Row, b: Row): number => {
    const [first, second] = [column.value(a), column.value(b)];
    return first < second ? -sign : first > second ? sign : 0;
  });
  return ranked.concat(rows.filter((row: Row): boolean => !canRank(row)));
}
