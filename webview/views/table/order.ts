import type { Cell } from '../../../src/protocol/index.js';

export type Direction = 'ascending' | 'descending';

/** Numbers come before text. What has no key, or NaN, comes last in either direction. */
export function sortRows<Row>(rows: readonly Row[], keyOf: (row: Row) => Cell, direction: Direction): Row[] {
  const sign = direction === 'ascending' ? 1 : -1;
  const keys = rows.map(keyOf);
  const [numbers, texts, unranked]: number[][] = [[], [], []];
  for (const [index, key] of keys.entries()) {
    if (typeof key === 'string') texts.push(index);
    else (key === undefined || Number.isNaN(key) ? unranked : numbers).push(index);
  }
  const ranks = keys as (number | string)[];
  const compare = (a: number, b: number): number =>
    ranks[a] < ranks[b] ? -sign : ranks[a] > ranks[b] ? sign : 0;
  return numbers
    .sort(compare)
    .concat(texts.sort(compare), unranked)
    .map((index: number): Row => rows[index]);
}
