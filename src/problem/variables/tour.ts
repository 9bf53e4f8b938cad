import * as z from 'zod';
import { InvalidInputError } from '../errors.js';
import { LONGEST_ORDER } from '../limits.js';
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
import { encodeOrder } from './coordinates.js';
import { sizeRule } from './size.js';
import { type Encoding, indexEncoding, makeVariable, type Variable } from './variable.js';

export interface TourOptions<W = undefined> extends CommonOptions<ArrayLike<number>, W> {
  /** `cost[from][to]`: a hint that cheap steps are likely to be good. The diagonal is ignored. */
  cost?: ArrayLike<ArrayLike<number>>;
}

/** A closed tour of the cities 0 to `size` − 1, listed from city 0. What matters is which city follows which. */
export function tour<W extends When | undefined = undefined>(
  size: number,
  options?: TourOptions<W>,
  ...surplus: never[]
): Variable<Maybe<number[], W>> {
  return makeVariable('tour(size, options)', { kind: 'tour', size }, options, surplus);
}

const schema = z.strictObject({
  size: sizeRule(LONGEST_ORDER),
  cost: rule<ArrayLike<unknown>>('a matrix, cost[from][to]', isList).optional(),
  ...commonRules,
});

export function encodeTour({ kind: _, ...given }: Variable, title: string, offset: number): Encoding {
  const { size, cost, start } = validate(schema, given, {
    title,
    keyWord: 'option',
    aliases: { ...commonAliases, distances: 'cost' },
  });
  const encoding = indexEncoding(
    { kind: 'tour', offset, size, cost: cost && flatten(cost, size, title) },
    (value, label) => fromCityZero(encodeOrder(value, label, size)),
  );
  return withStart(encoding, start, title);
}

function fromCityZero(cities: number[]): number[] {
  const first = cities.indexOf(0);
  return [...cities.slice(first), ...cities.slice(0, first)];
}

function flatten(rows: ArrayLike<unknown>, size: number, title: string): Float64Array {
  const refuse = (what: string): Error => new InvalidInputError(`${title}: ${what}.`);
  if (rows.length !== size) throw refuse(`cost has ${rows.length} rows, but the tour has ${size} cities`);
  const flat = new Float64Array(size * size);
  for (let from = 0; from < size; from++) {
    const row = rows[from];
    if (!isList(row) || row.length !== size)
      throw refuse(`cost[${from}] must be an array of ${size} numbers, but is ${show(row)}`);
    for (let to = 0; to < size; to++) {
      if (to === from) continue;
      const cost = row[to];
      if (typeof cost !== 'number' || !(cost > -Infinity))
        throw refuse(`cost[${from}][${to}] must be a number above -Infinity, but is ${show(cost)}`);
      flat[from * size + to] = cost;
    }
  }
  return flat;
}
