import * as z from 'zod';
import { InvalidInputError } from '../errors.js';
import type { Encoding } from './variable.js';

/** For each of some earlier choices, the value or the values under which a variable is used. */
export type When = Readonly<Record<string, unknown>>;

/** The functions get `undefined` for a variable whose condition does not hold. */
export type Maybe<Value, W> = W extends When ? Value | undefined : Value;

/** The options of every kind of variable. */
export interface CommonOptions<Start, W> {
  /** Where the search begins. Together the starts are the first point. */
  start?: Start;
  /** `{ name: value }` or `{ name: [values] }` of an earlier choice. Otherwise the functions get `undefined`. */
  when?: W;
}

/** The layout checks `when`, as it needs the other variables. */
export const commonRules = { start: z.unknown().optional(), when: z.unknown().optional() };

export const commonAliases = {
  x0: 'start',
  initial: 'start',
  default: 'start',
  if: 'when',
  condition: 'when',
};

/** Gives an encoding its start, which must be a value that the variable can take. */
export function withStart(encoding: Encoding, start: unknown, title: string): Encoding {
  if (start === undefined) return encoding;
  try {
    return { ...encoding, block: { ...encoding.block, start: encoding.encode(start, 'start') } };
  } catch (error) {
    throw error instanceof InvalidInputError ? new InvalidInputError(`${title}: ${error.message}.`) : error;
  }
}
