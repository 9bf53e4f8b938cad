import { csvCell, type Row } from '../../src/protocol/index.js';
import type { RunData } from '../link/run-view.js';
import { type Column, historyColumns } from '../views/history/columns.js';

const CELLS_BETWEEN_PAUSES = 30_000;

export async function historyAsCsv({ run, rows }: RunData): Promise<string> {
  const columns = historyColumns(run);
  const line = (row: Row): string => columns.map(({ value }: Column): string => csvCell(value(row))).join();
  const lines = [columns.map(({ title }: Column): string => csvCell(title)).join()];
  const stretch = Math.ceil(CELLS_BETWEEN_PAUSES / columns.length);
  // A copy, since a live run goes on changing its rows during the pauses.
  for (const row of [...rows]) {
    if (lines.push(line(row)) % stretch === 0)
      await new Promise((resume: (value: unknown) => void): unknown => setTimeout(resume));
  }
  return `${lines.join('\r\n')}\r\n`;
}
