import type { Row } from '../src/protocol/index.js';

/** Adds rows from anywhere in a history, in place, and drops those that the run has thinned out. */
export function mergeRows(history: Row[], rows: readonly Row[], stride: number): void {
  const merged = [...history, ...rows].sort((a: Row, b: Row): number => a.iteration - b.iteration);
  history.length = 0;
  for (const row of merged) {
    if ((row.iteration - 1) % stride === 0 || row === merged.at(-1)) history.push(row);
  }
}
