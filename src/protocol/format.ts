import type { Failure, Start, VariableInfo } from './index.js';

/** Enough to read a number back exactly. */
export const ALL_DIGITS = 17;

/** In place of the value of a variable whose `when` does not hold. */
export const NOT_USED = 'not used';
/** More would not read as part of a sentence. */
const MOST_LISTED = 3;

/** Up to `digits` significant digits, without trailing zeros. */
export function formatNumber(value: number, digits: number = 6): string {
  if (!Number.isFinite(value)) return Number.isNaN(value) ? 'NaN' : value > 0 ? '∞' : '-∞';
  const size = Math.abs(value);
  if (digits >= ALL_DIGITS || (Number.isInteger(value) && size < 1e9)) return String(value);
  if (size >= 1e-3 && size < Number(`1e${digits}`)) return String(Number(value.toPrecision(digits)));
  return value.toExponential(digits - 1).replace(/\.?0*e\+?/, 'e');
}

/** The value has as many digits as its error leaves meaningful. */
export function formatWithError(value: number, error: number): string {
  const digits = 2 + Math.floor(Math.log10(Math.abs(value))) - Math.floor(Math.log10(error));
  return `${formatNumber(value, Math.min(10, Math.max(1, digits)) || 1)} ± ${formatNumber(error, 2)}`;
}

export function formatCount(count: number, noun: string): string {
  return `${count.toLocaleString('en-US')} ${noun}${count === 1 ? '' : 's'}`;
}

export function formatSeconds(seconds: number): string {
  if (seconds < 60) return `${seconds.toFixed(1)} s`;
  const minutes = Math.floor(seconds / 60);
  if (minutes < 60) return `${minutes} min ${Math.floor(seconds % 60)} s`;
  return `${Math.floor(minutes / 60)} h ${minutes % 60} min`;
}

export function formatList(items: string[]): string {
  const rest = items.length > MOST_LISTED ? [`${items.length - MOST_LISTED} more`] : [];
  return new Intl.ListFormat('en-GB').format([...items.slice(0, MOST_LISTED), ...rest]);
}

export function formatValue(value: unknown, digits: number = 6): string {
  if (typeof value === 'number') return formatNumber(value, digits);
  if (Array.isArray(value)) {
    return `[${value.map((item: unknown): string => formatValue(item, digits)).join(', ')}]`;
  }
  if (typeof value !== 'object' || value === null) return String(value);
  const fields = Object.entries(value).map(
    ([name, item]: [string, unknown]): string => `${name}: ${formatValue(item, digits)}`,
  );
  return `{ ${fields.join(', ')} }`;
}

/** A point's variables by name. A problem with one unnamed variable calls it x. */
export function namedValues(x: unknown): [string, unknown][] {
  return typeof x === 'object' && x !== null && !Array.isArray(x) ? Object.entries(x) : [['x', x]];
}

/** The point as the problem's functions get it. A variable that is not used is undefined, which JSON drops. */
export function withUnused(x: unknown, start: Start | undefined): unknown {
  const { variables = [] } = start ?? {};
  if (typeof x !== 'object' || !variables.some(({ when }: VariableInfo): boolean => when !== undefined))
    return x;
  const all = variables.map(({ name }: VariableInfo): [string, undefined] => [name, undefined]);
  return { ...Object.fromEntries(all), ...x };
}

export function fileStem(path: string): string {
  return path.replace(/^.*[\\/]|\.ceopt\.ts$/g, '');
}

export function shorten(text: string, length: number): string {
  return text.length > length ? `${text.slice(0, length - 1)}…` : text;
}

/** Keeps the index, which is all that tells a vector's coordinates apart. */
export function shortenLabel(label: string, length: number): string {
  const index = /\[\d+\]$/.exec(label)?.[0] ?? '';
  return shorten(label.slice(0, label.length - index.length), length - index.length) + index;
}

/** The point at which a run failed, unless the message already gives it in full. */
export function formatFailedPoint({ x, message }: Failure): string {
  const point = `x = ${formatValue(x, ALL_DIGITS)}`;
  return x === undefined || message.includes(point) ? '' : point;
}
