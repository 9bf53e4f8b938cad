import { isRecord } from '../../problem/validate.js';
import { encodeJson } from '../../protocol/index.js';

/** A copy of a point from a run, in which each choice is again the problem's own value, so that `===` holds. */
export function withOwnChoices(x: unknown, variables: unknown): unknown {
  if (!isRecord(variables)) return structuredClone(x);
  if (typeof variables.kind !== 'string') {
    const valueAt = (name: string): unknown =>
      withOwnChoices((x as Record<string, unknown>)[name], variables[name]);
    return Object.fromEntries(
      Object.keys(variables).map((name: string): [string, unknown] => [name, valueAt(name)]),
    );
  }
  if (variables.kind !== 'choice') return structuredClone(x);
  const values = Array.from(variables.values as ArrayLike<unknown>);
  const own = (copy: unknown): unknown =>
    values.find((value: unknown): boolean => encodeJson(value) === encodeJson(copy)) ?? copy;
  return variables.size === undefined ? own(x) : (x as unknown[]).map(own);
}
