import * as z from 'zod';
import { InvalidInputError } from '../errors.js';
import { checkLimit, LONGEST_VECTOR } from '../limits.js';
import { show } from '../show.js';
import { isList, numberRule, rule, validate } from '../validate.js';
import {
  type CommonOptions,
  commonAliases,
  commonRules,
  type Maybe,
  type When,
  withStart,
} from './common.js';
import { encodeBits, illegal } from './coordinates.js';
import { type Encoding, indexEncoding, makeVariable, type Variable } from './variable.js';

/** A 0 or 1 for each item, such that the `costs` of the items with a 1 never add up to more than `budget`. */
export function subset<W extends When | undefined = undefined>(
  costs: ArrayLike<number>,
  budget: number,
  options?: CommonOptions<ArrayLike<number>, W>,
  ...surplus: never[]
): Variable<Maybe<number[], W>> {
  return makeVariable('subset(costs, budget, options)', { kind: 'subset', costs, budget }, options, surplus);
}

const schema = z.strictObject({
  costs: rule<ArrayLike<number>>(
    'an array of at least one number',
    (value) => isList(value) && value.length > 0,
  ),
  budget: numberRule('a number, 0 or more', (value) => value >= 0),
  ...commonRules,
});

export function encodeSubset({ kind: _, ...given }: Variable, title: string, offset: number): Encoding {
  const fields = validate(schema, given, { title, keyWord: 'option', aliases: commonAliases });
  checkLimit(title, fields.costs.length, LONGEST_VECTOR, 'items');
  const costs = Array.from(fields.costs);
  const wrong = costs.findIndex((cost) => !(Number.isFinite(cost) && cost >= 0));
  if (wrong >= 0) {
    throw new InvalidInputError(
      `${title}: costs[${wrong}] must be a finite number, 0 or more, but is ${show(costs[wrong])}.`,
    );
  }
  const { budget } = fields;
  const encoding = indexEncoding(
    { kind: 'subset', offset, size: costs.length, costs, budget },
    (value, label) => {
      const bits = encodeBits(value, label, costs.length);
      const total = bits.reduce((sum, bit, item) => sum + bit * costs[item], 0);
      if (total > budget) throw illegal(label, value, `which costs ${total}, over the budget of ${budget}`);
      return bits;
    },
  );
  return withStart(encoding, fields.start, title);
}
