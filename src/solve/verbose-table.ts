import { show } from '../problem/show.js';
import type { Iteration, Result } from './result.js';

const HEADINGS = ['iter', 'Fcount', 'stall', 'Fbest', 'Fmean', 'gamma', 'ErrorS', 'ErrorC'];
const WIDTHS = [6, 9, 6, 15, 15, 15, 10, 10];
/** About a terminal's height, so that a heading is in view. */
const ROWS_PER_HEADING = 40;

/** The table that the `verbose` option prints. */
export class VerboseTable {
  printRow(row: Iteration, stall: number): void {
    if (row.iteration % ROWS_PER_HEADING === 1) console.log(`${line(HEADINGS)}  phase`);
    const counts = [row.iteration, row.evaluations, stall].map(String);
    const values = [row.Fbest, row.Fmean, row.gamma].map((value) => value.toExponential(6));
    const errors = [row.ErrorS, row.ErrorC].map((value) => value.toExponential(2));
    console.log(`${line([...counts, ...values, ...errors])}  ${row.phase}`);
  }

  printEnd(result: Result): void {
    console.log(`\n${result.message} (exit flag ${result.exitFlag})`);
    console.log(`value = ${result.value} at x = ${show(result.x)}`);
  }
}

function line(cells: string[]): string {
  return cells.map((cell, i) => cell.padStart(WIDTHS[i])).join(' ');
}
