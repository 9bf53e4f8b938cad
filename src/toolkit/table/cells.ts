export type Decimal = '.' | ',';

/** "12." is a number. "12," is a number and a separator. */
const FORMS: Record<Decimal, RegExp> = {
  '.': /^[+-]?((\d+|[1-9]\d{0,2}([,'’\p{Zs}]\d{3})+)(\.\d*)?|\.\d+)([ed][+-]?\d+)?$/iu,
  ',': /^[+-]?((\d+|[1-9]\d{0,2}([.'’\p{Zs}]\d{3})+)(,\d+)?|,\d+)([ed][+-]?\d+)?$/iu,
};
const MISSING = /^(|-+|\?|na|n\/a|nan|null|none|#n\/a)$/i;
const NO_VALUE = /^([+-]?(inf|infinity|∞)|#[a-z/0]+[!?]|#nv|#{3,})$/i;

/** Typographic minus signs and full-width digits as ASCII. NFKC on the whole would turn 10² into 102. */
function plain(cell: string): string {
  return cell.replace(/[−–]/g, '-').replace(/[\uff0b-\uff19]/g, (wide) => wide.normalize('NFKC'));
}

/** The cell's value where this is the decimal mark, if it is a number then. */
export function numberIn(cell: string, decimal: Decimal): number | undefined {
  const text = plain(cell);
  if (!FORMS[decimal].test(text)) return undefined;
  const ungrouped = text.replace(decimal === '.' ? /[,'’\s]/g : /[.'’\s]/g, '');
  return Number(ungrouped.replace(',', '.').replace(/d/i, 'e'));
}

export function isNumber(cell: string): boolean {
  const text = plain(cell);
  return FORMS['.'].test(text) || FORMS[','].test(text);
}

export function isMissing(cell: string): boolean {
  return MISSING.test(cell);
}

/** A number, or what programs write in place of one. */
export function isValue(cell: string): boolean {
  return isNumber(cell) || (cell !== '' && isMissing(cell)) || NO_VALUE.test(cell);
}
