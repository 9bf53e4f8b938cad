import type { Text } from '../text.js';
import { arrange, lineError, type TableLayout } from './layout.js';
import type { TableOptions } from './options.js';
import { splitRows, type TableRow } from './split.js';

/** The rarer a mark is within cells, the earlier it is tried. */
const SEPARATORS = ['\t', ';', ','];
/** Enough to outvote titles and notes, and quick for a file of any length. */
const SAMPLE_LINES = 500;

/** Finds the separator, the header and the rows of data. */
export function findLayout({ name, text }: Text, options: TableOptions): TableLayout {
  const { firstLine = 1, lastLine, header, decimal } = options;
  const lines = text
    .split('\n')
    .slice(0, lastLine)
    .map((line, i) => (i + 1 < firstLine ? '' : line));
  // Excel's own way to name the separator.
  const declared = /^"?sep=(.)"?$/i.exec(lines[0])?.[1];
  if (declared) lines[0] = '';
  const layoutWith = (separator: string): TableLayout | undefined => {
    const { rows, fault } = splitRows(lines, separator);
    if (fault) throw lineError(name, ...fault);
    return arrange(name, separator, rows, header);
  };

  const given = options.separator ?? declared;
  const separator = given ?? likeliestSeparator(lines);
  const layout = layoutWith(separator);
  if (!layout) throw new Error(`${name}: ${text.trim() ? 'no row holds a number' : 'the file is empty'}.`);
  if (given || separator === ' ' || separator === ';') return layout;
  const isNamed = layout.headers.length > 0 && layout.width > 1;
  if (isNamed && !layout.fault && !/^[^a-z]*\d/i.test(layout.headers[0][0])) return layout;

  // Commas may be decimal marks, and tabs mere padding.
  const spaced = layoutWith(' ');
  if (!spaced || spaced.fault) return layout;
  const isSpacedNamed = spaced.headers.length > 0 && !spaced.headers[0].join('').includes(',');
  const losesNames = isNamed && spaced.body.length <= layout.body.length;
  if (!isSpacedNamed && (losesNames || !isAllNumbers(spaced))) return layout;
  const isSound = !layout.fault && isAllNumbers(layout);
  if (separator !== ',' || spaced.width > 1) return isSound ? layout : spaced;
  if (decimal === '.' || !isAllNumbers(spaced)) return layout;
  if (decimal === ',' || (isSpacedNamed && !isSound)) return spaced;
  const { line, cells } = spaced.body.find((row) => row.cells[0].includes(',')) ?? spaced.body[0];
  const advice = "Say which with { separator: ',' } or { decimal: ',' }";
  throw lineError(name, line, `"${cells[0]}" could be two numbers or one. ${advice}`);
}

function isAllNumbers({ body, width }: TableLayout): boolean {
  return body.every(({ pattern }) => !pattern.slice(0, width).includes('0'));
}

/** The first separator that frees a number in about as many rows as any does. The end of a file has no titles. */
function likeliestSeparator(lines: string[]): string {
  const sample = lines.filter((line) => /\d/.test(line) && !/^\s*[#%]\s/.test(line)).slice(-SAMPLE_LINES);
  const isSplit = ({ cells, pattern }: TableRow): boolean =>
    cells.length > 1 && pattern.includes('1') && !/[,;]$/.test(cells[0]);
  const counts = SEPARATORS.map(
    (separator) =>
      sample.filter((line) => line.includes(separator) && splitRows([line], separator).rows.some(isSplit))
        .length,
  );
  const most = Math.max(...counts, splitRows(sample, ' ').rows.filter(isSplit).length);
  return SEPARATORS.find((_, k) => 2 * counts[k] > most) ?? ' ';
}
