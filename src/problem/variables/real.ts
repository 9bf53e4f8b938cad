import * as z from 'zod';
import { InvalidInputError } from '../errors.js';
import { LONGEST_VECTOR } from '../limits.js';
import { booleanRule, numbersRule, validate } from '../validate.js';
import { expandBounds, type Numbers } from './bounds.js';
import { encodeElements, numberWithin } from './coordinates.js';
import { sizeRule } from './size.js';
import { type Encoding, makeVariable, numberDecoder, type Variable } from './variable.js';

export interface RealOptions {
  /** Makes the variable an array of this many numbers. */
  size?: number;
  /** Where the search begins. The default is the middle of the bounds. */
  start?: Numbers;
  /** The standard deviation of the first sample. */
  spread?: Numbers;
  /** Search the logarithm: for a positive variable whose order of magnitude is unknown. */
  log?: boolean;
}

/** A real number between bounds, which may be infinite or equal; an array of them with `size` or array bounds. */
export function real(
  lower: Numbers,
  upper: Numbers,
  options: RealOptions & { size: number },
): Variable<number[]>;
export function real(lower: number, upper: number, options?: RealOptions): Variable<number>;
export function real(lower: Numbers, upper: Numbers, options?: RealOptions): Variable<number[]>;
export function real(lower: Numbers, upper: Numbers, options: RealOptions = {}): Variable {
  return makeVariable('real(lower, upper, options)', { kind: 'real', lower, upper }, options);
}

const schema = z.strictObject({
  lower: numbersRule('a number below Infinity', (value) => value < Infinity),
  upper: numbersRule('a number above -Infinity', (value) => value > -Infinity),
  size: sizeRule(LONGEST_VECTOR).optional(),
  start: numbersRule('a finite number', Number.isFinite).optional(),
  spread: numbersRule('a positive number', (value) => value > 0 && value < Infinity).optional(),
  log: booleanRule.optional(),
});

const aliases = { x0: 'start', initial: 'start', mean: 'start', sigma: 'spread', length: 'size' };

export function encodeReal({ kind: _, ...given }: Variable, title: string, offset: number): Encoding {
  const fields = validate(schema, given, { title, keyWord: 'option', aliases });
  const { isArray, ...bounds } = expandBounds(fields, title);
  const log = fields.log ?? false;
  const notPositive = bounds.lower.find((lower) => lower <= 0);
  if (log && notPositive !== undefined) {
    throw new InvalidInputError(`${title}: log needs a positive lower bound, but it is ${notPositive}.`);
  }
  return {
    block: { kind: 'real', offset, ...bounds, log },
    isArray,
    decode: numberDecoder(bounds.size, isArray),
    encode: (value, label) =>
      encodeElements(value, label, { size: bounds.size, isArray }, (element, elementLabel, j) =>
        numberWithin(element, elementLabel, bounds.lower[j], bounds.upper[j]),
      ),
  };
}
