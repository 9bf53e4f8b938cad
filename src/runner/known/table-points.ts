// Evaluations in a CSV file, as `ceopt export` writes them or as a spreadsheet saves them.
import type { Layout, PlacedVariable } from '../../problem/layout.js';
import { show } from '../../problem/show.js';
import { withoutApostrophe } from '../../protocol/index.js';
import type { GivenRow } from '../../solve/known/given.js';
import { type Decimal, numberIn } from '../../toolkit/table/cells.js';
import { marksIn } from '../../toolkit/table/numbers.js';
import type { TableRow } from '../../toolkit/table/split.js';
import { readText } from '../../toolkit/text.js';
import { findColumns, type TableColumns } from './table-columns.js';

/** A row that cannot be used. */
class RowFault extends Error {}

export interface Table {
  columns: TableColumns;
  /** Undefined where no cell shows it. */
  decimal: Decimal | undefined;
  rows: GivenRow[];
}

/** The rows of a table that must have some. */
export function readTablePoints(path: string, layout: Layout): GivenRow[] {
  const { rows } = readTable(path, layout);
  if (rows.length === 0) throw new Error(`${path}: it has names, but no rows.`);
  return rows;
}

/** A choice is left as its text, or as a number. Every message that it throws begins with the path. */
export function readTable(path: string, layout: Layout): Table {
  const table = findColumns(readText(path), layout);
  const numeric = [...table.coordinates, table.value].filter((place) => place !== undefined);
  const [decimal] = marksIn(
    table.rows.flatMap(({ cells }: TableRow): string[] =>
      numeric.map((place: number): string => cells[place] ?? ''),
    ),
  );
  const reader = new RowReader(table, layout, decimal);
  const rows = table.rows.map((row: TableRow): GivenRow => {
    const origin = `line ${row.line}`;
    try {
      return { ...reader.read(row), origin };
    } catch (error) {
      if (!(error instanceof RowFault)) throw error;
      return { x: undefined, origin, fault: error.message };
    }
  });
  return { columns: table, decimal, rows };
}

class RowReader {
  readonly #table: TableColumns;
  readonly #layout: Layout;
  /** Undefined where no cell shows it. */
  readonly #decimal: Decimal | undefined;

  constructor(table: TableColumns, layout: Layout, decimal: Decimal | undefined) {
    this.#table = table;
    this.#layout = layout;
    this.#decimal = decimal;
  }

  read({ cells, filled }: TableRow): GivenRow {
    const { width, value, status, seconds, others } = this.#table;
    if (filled > width) throw new RowFault(`it has ${filled} cells, and there are ${width} names`);
    const cellAt = (place: number | undefined): string => (place === undefined ? '' : (cells[place] ?? ''));
    const row: GivenRow = { x: this.#point(cellAt), status: cellAt(status).toLowerCase() || undefined };
    row.value = this.#value(cellAt(value));
    const time = numberIn(cellAt(seconds), this.#decimal ?? '.');
    if (time !== undefined) row.seconds = time;
    for (const { place, title } of others) {
      const cell = cellAt(place);
      if (cell !== '') addFurther(row, title, this.#number(cell, title) ?? withoutApostrophe(cell));
    }
    return row;
  }

  #point(cellAt: (place: number | undefined) => string): unknown {
    const { variables, labels, isSingle } = this.#layout;
    const entries = variables.map(
      ({ name, offset, size, isArray, choices }: PlacedVariable): [string, unknown] => {
        const places = this.#table.coordinates.slice(offset, offset + size);
        const values = places.map((place: number | undefined, j: number): unknown => {
          const cell = cellAt(place);
          if (cell === '') return choices?.includes('') && place !== undefined ? '' : undefined;
          const text = withoutApostrophe(cell);
          return choices?.includes(text) ? text : (this.#number(cell, labels[offset + j]) ?? text);
        });
        return [
          name,
          isArray && values.some((one: unknown): boolean => one !== undefined) ? values : values[0],
        ];
      },
    );
    return isSingle ? entries[0][1] : Object.fromEntries(entries);
  }

  /** An empty cell is a point yet to be evaluated. NaN or "failed" marks one that failed. */
  #value(cell: string): number | undefined {
    if (cell === '') return undefined;
    if (cell.toLowerCase() === 'failed') return NaN;
    const value = this.#number(cell, 'the value');
    if (value !== undefined) return value;
    throw new RowFault(`the value is ${show(cell)}, not a number`);
  }

  #number(cell: string, label: string): number | undefined {
    if (/^(NaN|-?Infinity)$/i.test(cell))
      return /^NaN/i.test(cell) ? NaN : cell.startsWith('-') ? -Infinity : Infinity;
    const decimal = this.#decimal;
    const [withPoint, withComma] = [numberIn(cell, '.'), numberIn(cell, ',')];
    if (decimal) return decimal === '.' ? withPoint : withComma;
    if (withPoint === withComma || (this.#table.separator !== ';' && !cell.includes(','))) return withPoint;
    throw new RowFault(`${label} is ${show(cell)}, which could be ${withPoint} or ${withComma}`);
  }
}

/** A column that says what it is goes to its place. The others wait for an evaluation to show it. */
function addFurther(row: GivenRow, title: string, cell: number | string): void {
  const [, kind, index] = /^(inequalities|equalities)\[(\d{1,6})\]$/.exec(title) ?? [];
  if (kind === 'inequalities' || kind === 'equalities') {
    row[kind] ??= [];
    (row[kind] as unknown[])[Number(index)] = cell;
  } else if (title.startsWith('outputs.'))
    row.outputs = { ...row.outputs, [title.slice('outputs.'.length)]: cell };
  else row.columns = { ...row.columns, [title]: cell };
}
