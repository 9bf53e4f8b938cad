import { square } from '../../engine/math/power.js';
import { isValue } from './cells.js';
import type { Fault, TableRow } from './split.js';

export interface TableLayout {
  file: string;
  separator: string;
  width: number;
  /** The names first, and then other rows above the data, such as units. */
  headers: string[][];
  body: TableRow[];
  /** Why the rows do not make a table. */
  fault?: Fault;
}

export function lineError(file: string, line: number, message: string): Error {
  return new Error(`${file}, line ${line}: ${message}.`);
}

/** "#12" may be a label, and "#N/A" is a value: a comment has a space after its mark. */
const isComment = ({ cells }: TableRow): boolean => /^(#+|%|\/\/)(\s|$)/.test(cells[0]) && !isValue(cells[0]);
const SPOILT_NUMBER = /(^|[\s<>~≈$€£(])[-+−]?\d(?!\/)/;
const SUMMARY = /^(total|totals|sum|mean|average):?$/i;

/** The commonest pattern of numbers and text. Rows that are mostly numbers count for more than notes do. */
function usualPattern(rows: TableRow[]): string | undefined {
  const weights = new Map<string, number>();
  for (const { pattern, filled } of rows) {
    const share = pattern.replaceAll('0', '').length / filled;
    if (share > 0) weights.set(pattern, (weights.get(pattern) ?? 0) + square(share));
  }
  return [...weights].sort((a, b) => b[1] - a[1])[0]?.[0];
}

/** Whether a row, less a leading "#" or "Data:", has a name for each column. */
function namesIn({ cells, filled }: TableRow, width: number, fullWidth: number): string[] | undefined {
  const skipped = cells.length > width && /^(#+|%|\/\/|.*:)$/.test(cells[0]) && filled > width ? 1 : 0;
  if (cells.length - skipped < width || filled - skipped > fullWidth) return undefined;
  return cells.slice(skipped).map((cell, j) => (j === 0 ? cell.replace(/^(#+|%|\/\/)\s*(?=\S)/, '') : cell));
}

/** Where the data begins: at the first usual row or, so that none is lost in silence, at flawed ones above it. */
function startOfBody(rows: TableRow[], usual: string): number {
  const fits = (row: TableRow | undefined): boolean => row?.cells.length === usual.length;
  const isUsual = (row: TableRow): boolean =>
    fits(row) && !isComment(row) && [...usual].every((kind, j) => kind === '0' || row.pattern[j] === '1');
  const isFlawed = (row: TableRow, above: TableRow | undefined): boolean => {
    const values = row.cells.filter(isValue).length;
    if (!fits(row)) return 2 * values >= row.filled;
    const numeric = row.cells.filter((_, j) => usual[j] === '1');
    if (numeric.some(isValue)) return true;
    const isBelowNames = fits(above) && above?.filled === usual.length;
    return isBelowNames && numeric.every((cell) => cell === '' || SPOILT_NUMBER.test(cell));
  };
  let start = rows.findIndex(isUsual);
  for (let at = start - 1; at >= 0; at--) {
    if (isComment(rows[at])) continue;
    if (!isFlawed(rows[at], rows[at - 1])) break;
    start = at;
  }
  return start;
}

/** Parts the rows into titles, headers and data. Without a number anywhere, there is no table. */
export function arrange(
  file: string,
  separator: string,
  rows: TableRow[],
  header?: boolean,
): TableLayout | undefined {
  const usual = usualPattern(rows.slice(header ? 1 : 0).filter((row) => !isComment(row)));
  if (usual === undefined) return undefined;
  const start = header === undefined ? startOfBody(rows, usual) : Number(header);
  const body = rows.slice(start).filter((row) => !isComment(row));
  let width = body.reduce((most, { filled }) => (filled > usual.length ? most : Math.max(most, filled)), 0);

  const above: string[][] = [];
  for (const row of rows.slice(0, start).reverse()) {
    const names = namesIn(row, width, usual.length);
    if (names) above.unshift(names);
    else if (!isComment(row)) break;
  }
  // Names come before their units, and after titles and groups, which have gaps or repeats.
  const distinct = (names: string[]): number => new Set(names.filter((name) => name !== '')).size;
  above.sort((a, b) => distinct(b) - distinct(a));
  if (above.length > 0) width = Math.max(width, above[0].findLastIndex((name) => name !== '') + 1);
  const headers = above.map((names) => names.slice(0, width));

  const layout: TableLayout = { file, separator, width, headers, body };
  return { ...layout, fault: faultIn(layout, rows[start - 1], usual, header) };
}

function faultIn(
  layout: TableLayout,
  above: TableRow | undefined,
  usual: string,
  header?: boolean,
): Fault | undefined {
  const { width, headers, body, separator } = layout;
  const ragged = body.find(({ cells, filled }) => cells.length < width || filled > width);
  if (ragged) {
    const advice = 'If it is no part of the table, leave it out with the option firstLine or lastLine';
    return [ragged.line, `expected ${width} cells, but found ${ragged.filled}. ${advice}`];
  }
  const last = body[body.length - 1];
  if (
    SUMMARY.test(last.cells[0]) &&
    body.filter(({ cells }) => SUMMARY.test(cells[0])).length < body.length
  ) {
    return [last.line, `"${last.cells[0]}" is no measurement. Leave it out with the option lastLine`];
  }
  if (headers.length > 0 || header === false) return undefined;
  // A title seldom holds a separator, unless that is a space.
  if (above && (header || (separator !== ' ' && above.filled > 1 && !isComment(above)))) {
    const advice = 'If it is a title, leave it out with the option firstLine';
    return [above.line, `expected ${width} names, one a column, but found ${above.filled}. ${advice}`];
  }
  if ([...usual].some((kind, j) => kind === '1' && body[0].pattern[j] !== '1')) {
    return [
      body[0].line,
      'this could be names or data. Say which with { header: true } or { header: false }',
    ];
  }
  return undefined;
}
