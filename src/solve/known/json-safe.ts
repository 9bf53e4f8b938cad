// A choice may be among functions or other things that JSON cannot hold. Such a one travels as a description.
import type { Layout } from '../../problem/layout.js';
import { show } from '../../problem/show.js';
import { isRecord } from '../../problem/validate.js';

/** Deeper than data goes, and ends the descent into a value that holds itself. */
const DEEPEST = 20;

/** Applies `convert` to the value of each choice, and leaves out the variables that are not in use. */
export function mapChoices(
  x: unknown,
  { variables, isSingle }: Layout,
  convert: (value: unknown, choices: unknown[]) => unknown,
): unknown {
  if (!isSingle && !isRecord(x)) return x;
  const values: Record<string, unknown> = isSingle ? { x } : { ...(x as object) };
  for (const { name, choices, isArray } of variables) {
    const value = values[name];
    if (value === undefined && !choices?.includes(undefined)) delete values[name];
    else if (choices && !isArray) values[name] = convert(value, choices);
    else if (choices && Array.isArray(value))
      values[name] = value.map((element) => convert(element, choices));
  }
  return isSingle ? values.x : values;
}

export function toJsonSafe(x: unknown, layout: Layout): unknown {
  return mapChoices(x, layout, (value, choices) =>
    isJson(value, 0)
      ? structuredClone(value)
      : describe(
          choices,
          choices.findIndex((other) => Object.is(other, value)),
        ),
  );
}

export function fromJsonSafe(x: unknown, layout: Layout): unknown {
  return mapChoices(x, layout, (value, choices) => {
    const index = typeof value === 'string' ? Number(/ \[(\d+)\]$/.exec(value)?.[1]) : NaN;
    return index < choices.length && describe(choices, index) === value ? choices[index] : value;
  });
}

function describe(choices: unknown[], index: number): string {
  return `${show(choices[index], 1)} [${index}]`;
}

function isJson(value: unknown, depth: number): boolean {
  if (typeof value === 'number') return Number.isFinite(value);
  if (typeof value !== 'object' || value === null)
    return value === null || typeof value === 'string' || typeof value === 'boolean';
  const isPlain = Array.isArray(value) || Object.getPrototypeOf(value) === Object.prototype;
  return isPlain && depth < DEEPEST && Object.values(value).every((inner) => isJson(inner, depth + 1));
}
