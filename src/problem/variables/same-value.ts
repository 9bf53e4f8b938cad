import { isList } from '../validate.js';

/** Ends the comparison of data that contain themselves. */
const MOST_DEPTH = 50;

/** The place of `value` among `values`: by identity, then as equal plain data. −1 where it is not there. */
export function indexOfValue(values: readonly unknown[], value: unknown): number {
  const index = values.findIndex((candidate) => isIdentical(candidate, value));
  if (index >= 0 || typeof value !== 'object') return index;
  return values.findIndex((candidate) => isSameData(candidate, value, 0));
}

function isIdentical(a: unknown, b: unknown): boolean {
  return a === b || Object.is(a, b);
}

function isPlainRecord(value: unknown): value is Record<string, unknown> {
  if (typeof value !== 'object' || value === null) return false;
  const prototype: object | null = Object.getPrototypeOf(value);
  return prototype === null || Object.getPrototypeOf(prototype) === null;
}

function isSameData(a: unknown, b: unknown, depth: number): boolean {
  if (isIdentical(a, b)) return true;
  if (depth === MOST_DEPTH) return false;
  if (isList(a) && isList(b))
    return a.length === b.length && Array.from(a).every((item, i) => isSameData(item, b[i], depth + 1));
  if (!isPlainRecord(a) || !isPlainRecord(b)) return false;
  // JSON drops a key whose value is undefined, so that is the same as no key.
  return Object.keys({ ...a, ...b }).every((key) => isSameData(a[key], b[key], depth + 1));
}
