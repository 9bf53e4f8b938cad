import type { Row } from './run-data.js';

/** Adds a `rows` event to a history, in place, first dropping the rows that the run has thinned out. */
export function appendRows(history: Row[], rows: readonly Row[], stride: number): void {
  const isKept = (row: Row): boolean => (row.iteration - 1) % stride === 0;
  // Kept rows are evenly spaced, so the second one shows whether the stride has grown.
  if (history.length > 1 && !isKept(history[1])) {
    let length = 0;
    for (const row of history) if (isKept(row)) history[length++] = row;
    history.length = length;
  }
  for (const [index, row] of rows.entries()) {
    if (isKept(row) || index === rows.length - 1) history.push(row);
  }
}
