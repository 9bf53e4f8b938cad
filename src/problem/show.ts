import { printableName } from '../system/printable.js';

/** With the depth below, keeps a value in a message to a few lines. */
const MOST_ITEMS = 20;
const MOST_DEPTH = 3;

/** A value as it would be written in source, for messages. Numbers keep all their digits. */
export function show(value: unknown, depth = 0): string {
  if (typeof value === 'string') return printableName(JSON.stringify(value));
  if (typeof value === 'bigint') return `${value}n`;
  if (typeof value === 'function') return (depth > 0 && printableName(value.name)) || 'a function';
  if (typeof value !== 'object' || value === null) return printableName(String(value));
  if (value instanceof Promise) return 'a promise';
  if (depth === MOST_DEPTH) return '…';
  const isList = Array.isArray(value) || ArrayBuffer.isView(value);
  // A list is never walked whole, as it may be shown for being too long.
  const items = isList ? (value as unknown[]) : Object.entries(value);
  const shown = Array.from({ length: Math.min(items.length, MOST_ITEMS) }, (_, index) => {
    if (isList) return show(items[index], depth + 1);
    const [key, inner] = items[index] as [string, unknown];
    return `${printableName(key)}: ${show(inner, depth + 1)}`;
  });
  if (items.length > MOST_ITEMS) shown.push(`… ${items.length - MOST_ITEMS} more`);
  if (isList) return `[${shown.join(', ')}]`;
  return shown.length === 0 ? '{}' : `{ ${shown.join(', ')} }`;
}
