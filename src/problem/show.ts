const MOST_ITEMS = 20;
const MOST_DEPTH = 3;

/** A value as it would be written in source, for messages. Numbers keep all their digits. */
export function show(value: unknown, depth = 0): string {
  if (typeof value === 'string') return JSON.stringify(value);
  if (typeof value === 'bigint') return `${value}n`;
  if (typeof value === 'function') return 'a function';
  if (typeof value !== 'object' || value === null) return String(value);
  if (value instanceof Promise) return 'a promise';
  if (depth === MOST_DEPTH) return '…';
  const isList = Array.isArray(value) || ArrayBuffer.isView(value);
  const entries = Object.entries(value);
  const shown = entries
    .slice(0, MOST_ITEMS)
    .map(([key, inner]) => (isList ? '' : `${key}: `) + show(inner, depth + 1));
  if (entries.length > MOST_ITEMS) shown.push(`… ${entries.length - MOST_ITEMS} more`);
  if (isList) return `[${shown.join(', ')}]`;
  return shown.length === 0 ? '{}' : `{ ${shown.join(', ')} }`;
}
