// A choice may be anything, but a point that leaves the problem's process, or is stored, holds only data.
import { serialize } from 'node:v8';
import { show } from '../../problem/show.js';
import { isRecord } from '../../problem/validate.js';
import { encodeJson } from '../../protocol/index.js';

/** With the depth below, keeps a description short enough for a table's cell. */
const LONGEST_SOURCE = 60;
const DEEPEST = 4;

type Choices = ArrayLike<unknown>;
const known = new WeakMap<Choices, Map<unknown, unknown>>();

/** For each value, itself where it is data, and otherwise a description that tells it from the others. */
export function standInsOf(values: Choices): Map<unknown, unknown> {
  const standIns = known.get(values) ?? describeAll(Array.from(values));
  known.set(values, standIns);
  return standIns;
}

/** A point as it can be sent and stored. */
export function withStandIns(x: unknown, variables: unknown): unknown {
  return mapChoices(x, variables, (value: unknown, values: Choices): unknown =>
    standInsOf(values).get(value),
  );
}

/** A copy of a point from a run, in which each choice is again the problem's own value, so that `===` holds. */
export function withOwnChoices(x: unknown, variables: unknown): unknown {
  return mapChoices(structuredClone(x), variables, (copy: unknown, values: Choices): unknown => {
    const text = encodeJson(copy);
    for (const [value, standIn] of standInsOf(values)) if (encodeJson(standIn) === text) return value;
    return copy;
  });
}

function mapChoices(
  x: unknown,
  variables: unknown,
  convert: (value: unknown, values: Choices) => unknown,
): unknown {
  if (!isRecord(variables)) return x;
  if (typeof variables.kind !== 'string') {
    const entryOf = (name: string): [string, unknown] => [
      name,
      mapChoices((x as Record<string, unknown>)[name], variables[name], convert),
    ];
    return Object.fromEntries(Object.keys(variables).map(entryOf));
  }
  if (variables.kind !== 'choice' || x === undefined) return x;
  const converted = (value: unknown): unknown => convert(value, variables.values as Choices);
  return variables.size === undefined ? converted(x) : (x as unknown[]).map(converted);
}

function describeAll(values: unknown[]): Map<unknown, unknown> {
  const standIns = values.map((value: unknown): unknown => describe(value, 0));
  const isChanged = (index: number): boolean => !Object.is(standIns[index], values[index]);
  const texts = values.some((_: unknown, index: number): boolean => isChanged(index))
    ? standIns.map(encodeJson)
    : [];
  const counts = new Map<string, number>();
  for (const text of texts) counts.set(text, (counts.get(text) ?? 0) + 1);
  return new Map(
    standIns.map((standIn: unknown, index: number): [unknown, unknown] => {
      const isAmbiguous = isChanged(index) && counts.get(texts[index]) !== 1;
      const text = (): string => (typeof standIn === 'string' ? standIn : show(standIn));
      return [values[index], isAmbiguous ? `${text()} [${index}]` : standIn];
    }),
  );
}

function isData(value: unknown): boolean {
  if (typeof value !== 'object') return typeof value !== 'function' && typeof value !== 'symbol';
  try {
    encodeJson(value);
    // On its way it is copied to another thread, and then written to a pipe.
    serialize(structuredClone(value));
    return true;
  } catch {
    return false;
  }
}

function describe(value: unknown, depth: number): unknown {
  if (isData(value)) return value;
  if (typeof value === 'function') {
    const source = String(value).replace(/\s+/g, ' ');
    return value.name || (source.length > LONGEST_SOURCE ? `${source.slice(0, LONGEST_SOURCE)}…` : source);
  }
  if (typeof value === 'symbol') return String(value);
  if (depth === DEEPEST) return '…';
  const inner = (item: unknown): unknown => describe(item, depth + 1);
  if (Array.isArray(value)) return value.map(inner);
  return Object.fromEntries(
    Object.entries(value as object).map(([key, item]: [string, unknown]): [string, unknown] => [
      key,
      inner(item),
    ]),
  );
}
