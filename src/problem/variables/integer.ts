import * as z from 'zod';
import { LONGEST_VECTOR } from '../limits.js';
import { booleanRule, numbersRule, validate } from '../validate.js';
import { expandBounds, type Numbers } from './bounds.js';
import { type CommonOptions, commonAliases, commonRules, type Maybe, type When } from './common.js';
import { encodeElements, wholeNumberWithin } from './coordinates.js';
import { sizeRule } from './size.js';
import { steppedEncoding } from './steps.js';
import { type Encoding, makeVariable, numberDecoder, type Variable } from './variable.js';

export interface IntegerOptions<W = undefined> extends CommonOptions<Numbers, W> {
  /** Makes the variable an array of this many numbers. */
  size?: number;
  /** Allows only `lower + k · step`. */
  step?: Numbers;
  /** Search the logarithm: for a positive variable whose order of magnitude is unknown. */
  log?: boolean;
}

/** A whole number between bounds, which are included; an array of them with `size` or array bounds. */
export function integer<W extends When | undefined = undefined>(
  lower: Numbers,
  upper: Numbers,
  options: IntegerOptions<W> & { size: number },
): Variable<Maybe<number[], W>>;
export function integer<W extends When | undefined = undefined>(
  lower: number,
  upper: number,
  options?: IntegerOptions<W>,
): Variable<Maybe<number, W>>;
export function integer<W extends When | undefined = undefined>(
  lower: Numbers,
  upper: Numbers,
  options?: IntegerOptions<W>,
): Variable<Maybe<number[], W>>;
export function integer(lower: Numbers, upper: Numbers, options?: object, ...surplus: unknown[]): Variable {
  return makeVariable('integer(lower, upper, options)', { kind: 'integer', lower, upper }, options, surplus);
}

const WHOLE = 'a whole number within ±(2⁵³ − 1)';

const schema = z.strictObject({
  lower: numbersRule(`${WHOLE} or -Infinity`, (value) => Number.isSafeInteger(value) || value === -Infinity),
  upper: numbersRule(`${WHOLE} or Infinity`, (value) => Number.isSafeInteger(value) || value === Infinity),
  size: sizeRule(LONGEST_VECTOR).optional(),
  ...commonRules,
  start: numbersRule(WHOLE, Number.isSafeInteger).optional(),
  step: numbersRule(
    'a whole number, 1 or more',
    (value) => Number.isSafeInteger(value) && value >= 1,
  ).optional(),
  log: booleanRule.optional(),
});

const aliases = { ...commonAliases, length: 'size' };

export function encodeInteger({ kind: _, ...given }: Variable, title: string, offset: number): Encoding {
  const fields = validate(schema, given, { title, keyWord: 'option', aliases });
  const bounds = expandBounds(fields, title);
  const { isArray, size, lower, upper, start, step, log } = bounds;
  if (step) return steppedEncoding('integer', { ...bounds, step }, title, offset);
  return {
    block: { kind: 'integer', offset, size, lower, upper, start, log },
    isArray,
    decode: numberDecoder(size, isArray),
    encode: (value, label) =>
      encodeElements(value, label, { size, isArray }, (element, elementLabel, j) =>
        wholeNumberWithin(element, elementLabel, lower[j], upper[j]),
      ),
  };
}
