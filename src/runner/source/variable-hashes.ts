import { createHash, type Hash } from 'node:crypto';
import { isList, isRecord } from '../../problem/validate.js';

/** A problem may have thousands of variables, and its header is written every second. */
const HASH_LENGTH = 16;
/** A choice's value may lead to any amount of data, which need not all be hashed. */
const DEEPEST = 8;

/** A hash of the definition of each variable, or of each input of a rare event, in their order. */
export function hashVariables(exported: unknown, folder: string): Record<string, string> {
  const given = isRecord(exported) ? (exported.variables ?? exported.inputs) : undefined;
  if (!isRecord(given)) return {};
  const entries = Object.entries(typeof given.kind === 'string' ? { x: given } : given);
  return Object.fromEntries(
    entries.map(([name, variable]: [string, unknown]): [string, string] => {
      const hash = createHash('sha256');
      // Where a search starts has no bearing on any value, and may well be drawn at random.
      add(hash, isRecord(variable) ? { ...variable, start: undefined } : variable, folder);
      return [name, hash.digest('hex').slice(0, HASH_LENGTH)];
    }),
  );
}

/** The values of a choice may be anything. None of their code is called. */
function add(hash: Hash, root: unknown, folder: string): void {
  const seen = new Map<object, number>();
  function visit(value: unknown, depth: number): void {
    if (typeof value !== 'object' || value === null || value instanceof Date || value instanceof RegExp)
      hash.update(`${typeof value}:${JSON.stringify(describe(value, folder))},`);
    else if (isList(value) && Array.prototype.every.call(value, isNumber))
      hash.update(`numbers:${value.length},`).update(Float64Array.from(value as ArrayLike<number>));
    else if (seen.has(value) || depth === DEEPEST) hash.update(`seen:${seen.get(value)},`);
    else {
      seen.set(value, seen.size);
      const items = itemsOf(value);
      hash.update(`items:${items.length},`);
      for (const item of items) visit(item, depth + 1);
    }
  }
  visit(root, 0);
}

function isNumber(value: unknown): boolean {
  return typeof value === 'number';
}

function describe(value: unknown, folder: string): string {
  // A function's code is in its file's hash, and its text would bring the comments in.
  if (typeof value === 'function') return value.name;
  if (value instanceof Date) return String(value.getTime());
  const text = String(value);
  // The problem lies elsewhere on another machine.
  return text.startsWith(folder) ? text.slice(folder.length).replaceAll('\\', '/') : text;
}

function itemsOf(value: object): unknown[] {
  if (isList(value) || value instanceof Map || value instanceof Set) return Array.from(value as unknown[]);
  return Object.keys(value)
    .sort()
    .flatMap((key: string): unknown[] => {
      const field = Object.getOwnPropertyDescriptor(value, key)?.value;
      return field === undefined ? [] : [key, field];
    });
}
