import { CsvError, type Info, parse } from 'csv-parse/sync';
import { isNumber } from './cells.js';

export interface TableRow {
  line: number;
  cells: string[];
  /** How many cells there are, without the empty ones at the end. */
  filled: number;
  /** A character a cell: "1" for a number, otherwise "0". */
  pattern: string;
}

export type Fault = [line: number, message: string];

/** Blank rows, code fences, and rules such as "-----". */
const DECORATION = /^(\s*|```.*|[-=_+|: \t]*[-=_]{3}[-=_+|: \t]*)$/;

function toRow(line: number, spaced: string[]): TableRow {
  const cells = spaced.map((cell) => cell.trim());
  const pattern = cells.map((cell) => (isNumber(cell) ? '1' : '0')).join('');
  return { line, cells, filled: cells.findLastIndex((cell) => cell !== '') + 1, pattern };
}

/** A unit in brackets stays with the name before it. */
function words(line: string): string[] {
  const found = line.match(/"[^"]*"|[^ \t]+( [([][^)\]\d][^)\]]*[)\]])?/g) ?? [];
  return found.map((word) => word.replace(/^"(.*)"$/, '$1'));
}

/** The rows that hold anything. A space as the separator stands for any run of spaces and tabs. */
export function splitRows(lines: string[], separator: string): { rows: TableRow[]; fault?: Fault } {
  const rows: TableRow[] = [];
  const add = (line: number, cells: string[]): void => {
    if (!DECORATION.test(cells.join(''))) rows.push(toRow(line, cells));
  };
  if (separator === ' ') {
    for (const [i, line] of lines.entries()) add(i + 1, words(line));
    return { rows };
  }
  let lastLine = 0;
  try {
    parse(lines.join('\n'), {
      delimiter: separator,
      record_delimiter: '\n',
      relax_column_count: true,
      relax_quotes: true,
      ltrim: true,
      on_record(cells: string[], info: Info): null {
        // A quoted cell that is followed by spaces comes back with its quotes.
        add(
          lastLine + 1,
          cells.map((cell) => cell.replace(/^"(.*)"\s+$/, '$1')),
        );
        lastLine = info.lines;
        return null;
      },
    });
    return { rows };
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    const message = error.code === 'CSV_QUOTE_NOT_CLOSED' ? 'a quote opens and never closes' : error.message;
    return { rows, fault: [lastLine + 1, message] };
  }
}
