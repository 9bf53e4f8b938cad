/** A spreadsheet would run text that begins like a formula, so that gets an apostrophe. Numbers stay numbers. */
export function csvCell(value: number | string): string {
  if (typeof value === 'number') return String(value);
  const text = looksLikeFormula(value) ? `'${value}` : value;
  return /[",;\t\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

/** What a file of these pieces begins with. Without the mark, Excel takes UTF-8 for the system's code page. */
export function byteOrderMarkFor(pieces: readonly string[]): string {
  return pieces.some((piece: string): boolean => /[^\0-\x7f]/.test(piece)) ? '\uFEFF' : '';
}

/** The text of a cell that `csvCell` wrote, once its quotes are gone. */
export function withoutApostrophe(cell: string): string {
  return cell.startsWith("'") && looksLikeFormula(cell.slice(1)) ? cell.slice(1) : cell;
}

function looksLikeFormula(text: string): boolean {
  return /^\s*[=+\-@\t\r]/.test(text) && !Number.isFinite(Number(text));
}
