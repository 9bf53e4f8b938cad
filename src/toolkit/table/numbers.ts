import { show } from '../../problem/show.js';
import { excerpt } from '../text.js';
import { type Decimal, isMissing, numberIn } from './cells.js';
import { lineError, type TableLayout } from './layout.js';
import type { TableOptions } from './options.js';

/** The decimal marks of the cells that can be read in one way only, commonest first. */
export function marksIn(cells: string[]): Decimal[] {
  const counts: Record<Decimal, number> = { '.': 0, ',': 0 };
  for (const cell of cells) {
    const isPoint = numberIn(cell, '.') !== undefined;
    if (isPoint !== (numberIn(cell, ',') !== undefined)) counts[isPoint ? '.' : ',']++;
  }
  const marks: Decimal[] = counts[','] > counts['.'] ? [',', '.'] : ['.', ','];
  return marks.filter((mark) => counts[mark] > 0);
}

/** Reads a column as numbers. Its own cells settle what "1,234" means or, failing that, the other columns do. */
export function columnReader(layout: TableLayout, options: TableOptions): (place: number) => number[] {
  const { file, body, headers, separator } = layout;

  function decimalOf(cells: string[]): Decimal | undefined {
    const [own] = marksIn(cells);
    if (own) return own;
    const marks = marksIn(body.flatMap((row) => row.cells));
    if (marks.length > 0) return marks.length === 1 ? marks[0] : undefined;
    // Semicolons come from countries where a point may group thousands.
    return separator === ';' || cells.some((cell) => cell.includes(',')) ? undefined : '.';
  }

  return (place: number): number[] => {
    const cells = body.map((row) => row.cells[place]);
    const decimal = options.decimal ?? decimalOf(cells);
    return cells.map((cell: string, i: number): number => {
      const fail = (complaint: string): never => {
        const quote = show(excerpt(cell));
        const what = cell === '' ? 'the empty cell' : quote;
        const where = `column ${show(headers[0]?.[place] || place)}`;
        throw lineError(file, body[i].line, `${what} in ${where} ${complaint}`);
      };
      if (isMissing(cell)) {
        return options.missing ?? fail('is a missing value. Fill it in, or set the option missing');
      }
      const value = numberIn(cell, decimal ?? '.');
      if (value !== undefined && !Number.isFinite(value)) return fail('is too large');
      if (value !== undefined && decimal) return value;
      const other = numberIn(cell, decimal === ',' ? '.' : ',');
      if (value !== undefined && value === other) return value;
      if (other === undefined) return fail('is not a number');
      if (decimal) return fail(`does not have the column's decimal mark, "${decimal}"`);
      return fail(`could be ${value} or ${other}. Say which with { decimal: '.' } or { decimal: ',' }`);
    });
  };
}
