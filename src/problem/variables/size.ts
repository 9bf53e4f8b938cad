import * as z from 'zod';
import { numberRule, validate } from '../validate.js';
import { commonAliases, commonRules } from './common.js';
import type { Variable } from './variable.js';

export function sizeRule(largest: number): z.ZodType<number, number> {
  return numberRule(
    `a whole number from 1 to ${largest}`,
    (size) => Number.isInteger(size) && size >= 1 && size <= largest,
  );
}

/** Checks a variable that has only a size and the options of every kind. */
export function sizeAndStart(
  { kind: _, ...given }: Variable,
  title: string,
  largest: number,
): { size: number; start?: unknown } {
  const schema = z.strictObject({ size: sizeRule(largest), ...commonRules });
  return validate(schema, given, { title, keyWord: 'option', aliases: commonAliases });
}
