import * as z from 'zod';
import { checkLimit, LONGEST_VECTOR, MOST_CHOICES } from '../limits.js';
import { show } from '../show.js';
import { isList, rule, validate } from '../validate.js';
import {
  type CommonOptions,
  commonAliases,
  commonRules,
  type Maybe,
  type When,
  withStart,
} from './common.js';
import { encodeElements, illegal } from './coordinates.js';
import { indexOfValue } from './same-value.js';
import { sizeRule } from './size.js';
import { type Encoding, makeVariable, type Variable } from './variable.js';

/** One of `values`, which have no order; an array of them with `size`. */
export function choice<const Value, W extends When | undefined = undefined>(
  values: readonly Value[],
  options: CommonOptions<NoInfer<Value | readonly Value[]>, W> & { size: number },
): Variable<Maybe<Value[], W>>;
export function choice<const Value, W extends When | undefined = undefined>(
  values: readonly Value[],
  options?: CommonOptions<NoInfer<Value>, W> & { size?: undefined },
): Variable<Maybe<Value, W>>;
export function choice(values: readonly unknown[], options?: object, ...surplus: unknown[]): Variable {
  return makeVariable('choice(values, options)', { kind: 'choice', values }, options, surplus);
}

const schema = z.strictObject({
  values: rule<ArrayLike<unknown>>(
    'an array of at least one value',
    (value) => isList(value) && value.length > 0,
  ),
  size: sizeRule(LONGEST_VECTOR).optional(),
  ...commonRules,
});

export function encodeChoice({ kind: _, ...given }: Variable, title: string, offset: number): Encoding {
  const fields = validate(schema, given, {
    title,
    keyWord: 'option',
    aliases: { ...commonAliases, length: 'size' },
  });
  checkLimit(title, fields.values.length, MOST_CHOICES, 'values to choose from');
  const values = Array.from(fields.values);
  const { size = 1 } = fields;
  const isArray = fields.size !== undefined;
  const decodeAll = (points: Float64Array, at: number): unknown[] => {
    const chosen: unknown[] = [];
    for (let j = 0; j < size; j++) chosen.push(values[points[at + j]]);
    return chosen;
  };
  const encoding: Encoding = {
    block: { kind: 'choice', offset, size, count: values.length },
    isArray,
    decode: isArray ? decodeAll : (points, at) => values[points[at]],
    encode: (value, label) =>
      encodeElements(value, label, { size, isArray }, (element, elementLabel) => {
        const index = indexOfValue(values, element);
        if (index < 0) throw illegal(elementLabel, element, `not one of the choices ${show(values)}`);
        return index;
      }),
    choices: values,
  };
  const { start } = fields;
  // As with numbers, one value starts every element.
  const isForAll = isArray && start !== undefined && (!isList(start) || indexOfValue(values, start) >= 0);
  return withStart(encoding, isForAll ? new Array<unknown>(size).fill(start) : start, title);
}
