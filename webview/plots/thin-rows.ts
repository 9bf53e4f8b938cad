import type { Row } from '../../src/protocol/index.js';

/** About `limit` rows: the first, the last, and from each stretch those where `value` is lowest and highest. */
export function thinRows(rows: readonly Row[], value: (row: Row) => number, limit: number): readonly Row[] {
  if (rows.length <= limit) return rows;
  // A power of two keeps the stretches, and so the picture, steady as the history grows.
  const stretch = 2 ** Math.ceil(Math.log2((2 * rows.length) / limit));
  const kept = new Set<Row>([rows[0]]);
  for (let first = 0; first < rows.length; first += stretch) {
    let lowest = first;
    let highest = first;
    for (let index = first + 1; index < Math.min(rows.length, first + stretch); index++) {
      const current = value(rows[index]);
      if (current < value(rows[lowest]) || Number.isNaN(value(rows[lowest]))) lowest = index;
      if (current > value(rows[highest]) || Number.isNaN(value(rows[highest]))) highest = index;
    }
    kept.add(rows[Math.min(lowest, highest)]).add(rows[Math.max(lowest, highest)]);
  }
  return [...kept.add(rows[rows.length - 1])];
}
