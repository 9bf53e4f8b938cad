import { LONGEST_ORDER } from '../limits.js';
import { encodeOrder } from './coordinates.js';
import { sizeOf } from './size.js';
import { type Encoding, indexEncoding, makeVariable, type Variable } from './variable.js';

/** The numbers 0 to `size` − 1 in some order, where the position of each matters. */
export function permutation(size: number): Variable<number[]> {
  return makeVariable('permutation(size)', { kind: 'permutation', size });
}

export function encodePermutation(variable: Variable, title: string, offset: number): Encoding {
  const size = sizeOf(variable, title, LONGEST_ORDER);
  return indexEncoding({ kind: 'permutation', offset, size }, (value, label) =>
    encodeOrder(value, label, size),
  );
}
