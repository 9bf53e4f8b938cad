import * as z from 'zod';
import { LONGEST_VECTOR } from '../limits.js';
import { numbersRule, validate } from '../validate.js';
import { expandBounds, type Numbers } from './bounds.js';
import { encodeElements, wholeNumberWithin } from './coordinates.js';
import { sizeRule } from './size.js';
import { type Encoding, makeVariable, numberDecoder, type Variable } from './variable.js';

export interface IntegerOptions {
  /** Makes the variable an array of this many numbers. */
  size?: number;
  /** Where the search begins. The default is the middle of the bounds. */
  start?: Numbers;
}

/** A whole number between bounds, which are included; an array of them with `size` or array bounds. */
export function integer(
  lower: Numbers,
  upper: Numbers,
  options: IntegerOptions & { size: number },
): Variable<number[]>;
export function integer(lower: number, upper: number, options?: IntegerOptions): Variable<number>;
export function integer(lower: Numbers, upper: Numbers, options?: IntegerOptions): Variable<number[]>;
export function integer(lower: Numbers, upper: Numbers, options?: IntegerOptions): Variable {
  return makeVariable('integer(lower, upper, options)', { kind: 'integer', lower, upper }, options);
}

const WHOLE = 'a whole number within ±(2⁵³ − 1)';

const schema = z.strictObject({
  lower: numbersRule(`${WHOLE} or -Infinity`, (value) => Number.isSafeInteger(value) || value === -Infinity),
  upper: numbersRule(`${WHOLE} or Infinity`, (value) => Number.isSafeInteger(value) || value === Infinity),
  size: sizeRule(LONGEST_VECTOR).optional(),
  start: numbersRule(WHOLE, Number.isSafeInteger).optional(),
});

const aliases = { x0: 'start', initial: 'start', length: 'size' };

export function encodeInteger({ kind: _, ...given }: Variable, title: string, offset: number): Encoding {
  const fields = validate(schema, given, { title, keyWord: 'option', aliases });
  const { isArray, size, lower, upper, start } = expandBounds(fields, title);
  return {
    block: { kind: 'integer', offset, size, lower, upper, start },
    isArray,
    decode: numberDecoder(size, isArray),
    encode: (value, label) =>
      encodeElements(value, label, { size, isArray }, (element, elementLabel, j) =>
        wholeNumberWithin(element, elementLabel, lower[j], upper[j]),
      ),
  };
}
