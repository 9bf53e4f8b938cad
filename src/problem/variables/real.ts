import * as z from 'zod';
import { LONGEST_VECTOR } from '../limits.js';
import { booleanRule, numbersRule, validate } from '../validate.js';
import { expandBounds, type Numbers } from './bounds.js';
import { type CommonOptions, commonAliases, commonRules, type Maybe, type When } from './common.js';
import { encodeElements, numberWithin } from './coordinates.js';
import { sizeRule } from './size.js';
import { steppedEncoding } from './steps.js';
import { type Encoding, makeVariable, numberDecoder, type Variable } from './variable.js';

export interface RealOptions<W = undefined> extends CommonOptions<Numbers, W> {
  /** Makes the variable an array of this many numbers. */
  size?: number;
  /** Allows only `lower + k · step`. */
  step?: Numbers;
  /** The standard deviation of the first sample. */
  spread?: Numbers;
  /** Search the logarithm: for a positive variable whose order of magnitude is unknown. */
  log?: boolean;
}

/** A real number between bounds, which may be infinite or equal; an array of them with `size` or array bounds. */
export function real<W extends When | undefined = undefined>(
  lower: Numbers,
  upper: Numbers,
  options: RealOptions<W> & { size: number },
): Variable<Maybe<number[], W>>;
export function real<W extends When | undefined = undefined>(
  lower: number,
  upper: number,
  options?: RealOptions<W>,
): Variable<Maybe<number, W>>;
export function real<W extends When | undefined = undefined>(
  lower: Numbers,
  upper: Numbers,
  options?: RealOptions<W>,
): Variable<Maybe<number[], W>>;
export function real(lower: Numbers, upper: Numbers, options?: object, ...surplus: unknown[]): Variable {
  return makeVariable('real(lower, upper, options)', { kind: 'real', lower, upper }, options, surplus);
}

const schema = z.strictObject({
  lower: numbersRule('a number below Infinity', (value) => value < Infinity),
  upper: numbersRule('a number above -Infinity', (value) => value > -Infinity),
  size: sizeRule(LONGEST_VECTOR).optional(),
  ...commonRules,
  start: numbersRule('a finite number', Number.isFinite).optional(),
  spread: numbersRule('a positive number', (value) => value > 0 && value < Infinity).optional(),
  step: numbersRule('a positive number', (value) => value > 0 && value < Infinity).optional(),
  log: booleanRule.optional(),
});

const aliases = { ...commonAliases, mean: 'start', sigma: 'spread', length: 'size' };

export function encodeReal({ kind: _, ...given }: Variable, title: string, offset: number): Encoding {
  const fields = validate(schema, given, { title, keyWord: 'option', aliases });
  const { isArray, step, ...bounds } = expandBounds(fields, title);
  if (step) return steppedEncoding('real', { ...bounds, isArray, step }, title, offset);
  return {
    block: { kind: 'real', offset, ...bounds },
    isArray,
    decode: numberDecoder(bounds.size, isArray),
    encode: (value, label) =>
      encodeElements(value, label, { size: bounds.size, isArray }, (element, elementLabel, j) =>
        numberWithin(element, elementLabel, bounds.lower[j], bounds.upper[j]),
      ),
  };
}
