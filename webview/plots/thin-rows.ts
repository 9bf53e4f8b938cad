import type { Row } from '../../src/protocol/index.js';

/**
 * About `limit` rows at most: the first, the last, and from each stretch of the axis those where `value` is
 * lowest and highest.
 */
export function thinRows(
  rows: readonly Row[],
  value: (row: Row) => number,
  limit: number,
  placeOf: (row: Row) => number = (row: Row): number => row.iteration,
): readonly Row[] {
  if (rows.length <= limit) return rows;
  const last = rows[rows.length - 1];
  // A power of two keeps the stretches, and so the picture, steady as the history grows.
  const length = 2 ** Math.ceil(Math.log2((2 * (placeOf(last) - placeOf(rows[0]))) / limit));
  const stretchOf = (index: number): number => Math.floor(placeOf(rows[index]) / length);
  const kept = new Set<Row>([rows[0]]);
  for (let index = 0; index < rows.length; ) {
    const stretch = stretchOf(index);
    let lowest = index;
    let highest = index;
    for (index++; index < rows.length && stretchOf(index) === stretch; index++) {
      const current = value(rows[index]);
      if (current < value(rows[lowest]) || Number.isNaN(value(rows[lowest]))) lowest = index;
      if (current > value(rows[highest]) || Number.isNaN(value(rows[highest]))) highest = index;
    }
    kept.add(rows[Math.min(lowest, highest)]).add(rows[Math.max(lowest, highest)]);
  }
  return [...kept.add(last)];
}
