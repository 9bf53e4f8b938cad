// The options that a problem file sets for itself.
import { isRecord } from '../../problem/validate.js';

export type AnyOptions = Record<string, unknown>;

export function ownOptions(exported: unknown): AnyOptions {
  const { options } = exported as { options?: unknown };
  return isRecord(options) ? options : {};
}

/** A copy of the problem, with these in place of its own. */
export function withOptions(exported: unknown, options: AnyOptions): unknown {
  return Object.assign(Object.create(Object.getPrototypeOf(exported)), exported, { options });
}

export function pickOptions(options: object, test: (name: string, value: unknown) => boolean): AnyOptions {
  return Object.fromEntries(
    Object.entries(options).filter(
      ([name, value]: [string, unknown]): boolean => value !== undefined && test(name, value),
    ),
  );
}

export function withoutCallbacks(options: object): AnyOptions {
  return pickOptions(
    options,
    (name: string, value: unknown): boolean => typeof value !== 'function' && name !== 'signal',
  );
}

/** Those in force, as the log holds them. The points of `from` have lines of their own. */
export function optionsToLog(exported: unknown, given: object): AnyOptions {
  const { from, ...options } = { ...withoutCallbacks(ownOptions(exported)), ...withoutCallbacks(given) };
  const { absoluteTolerance } = options;
  return ArrayBuffer.isView(absoluteTolerance)
    ? { ...options, absoluteTolerance: Array.from(absoluteTolerance as Float64Array) }
    : options;
}
