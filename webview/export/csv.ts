import type { RunData } from '../../src/protocol/dashboard/run-view.js';
import { byteOrderMarkFor, csvCell, EvaluationTable, type Row } from '../../src/protocol/index.js';
import { type Column, historyColumns } from '../views/history/columns.js';

/** Few enough that the page still answers during a long export. */
const CELLS_BETWEEN_PAUSES = 30_000;

function pause(): Promise<unknown> {
  return new Promise((resume: (value: unknown) => void): unknown => setTimeout(resume));
}

export async function historyAsCsv({ run, rows }: RunData): Promise<string> {
  const columns = historyColumns(run);
  const line = (row: Row): string =>
    columns.map(({ value }: Column): string => csvCell(value(row) ?? '')).join();
  const lines = [columns.map(({ title }: Column): string => csvCell(title)).join()];
  const stretch = Math.ceil(CELLS_BETWEEN_PAUSES / columns.length);
  // A copy, since a live run goes on changing its rows during the pauses.
  for (const row of [...rows]) if (lines.push(line(row)) % stretch === 0) await pause();
  return `${lines.join('\r\n')}\r\n`;
}

/** The very file that `ceopt export --out` writes. */
export async function evaluationsAsCsv({ run, evaluations }: RunData): Promise<string> {
  const all = evaluations?.evaluations ?? [];
  // The page's own table has its columns in the order in which their evaluations happened to arrive.
  const table = new EvaluationTable([], run.start ?? { labels: [] });
  const stretch = Math.ceil(CELLS_BETWEEN_PAUSES / (evaluations?.table ?? table).columns.length);
  for (let from = 0; from < all.length; from += stretch) {
    table.include(all.slice(from, from + stretch));
    await pause();
  }
  const lines: string[] = [];
  for (const line of table.csvLines(all)) if (lines.push(line) % stretch === 0) await pause();
  return byteOrderMarkFor(lines) + lines.join('');
}
