import { LONGEST_ORDER } from '../limits.js';
import { type CommonOptions, type Maybe, type When, withStart } from './common.js';
import { encodeOrder } from './coordinates.js';
import { sizeAndStart } from './size.js';
import { type Encoding, indexEncoding, makeVariable, type Variable } from './variable.js';

/** The numbers 0 to `size` − 1 in some order, where the position of each matters. */
export function permutation<W extends When | undefined = undefined>(
  size: number,
  options?: CommonOptions<ArrayLike<number>, W>,
): Variable<Maybe<number[], W>>;
export function permutation(size: number): Variable<number[]>;
export function permutation(size: number, options?: object, ...surplus: unknown[]): Variable {
  return makeVariable('permutation(size, options)', { kind: 'permutation', size }, options, surplus);
}

export function encodePermutation(variable: Variable, title: string, offset: number): Encoding {
  const { size, start } = sizeAndStart(variable, title, LONGEST_ORDER);
  const encoding = indexEncoding({ kind: 'permutation', offset, size }, (value, label) =>
    encodeOrder(value, label, size),
  );
  return withStart(encoding, start, title);
}
