import { LONGEST_VECTOR } from '../limits.js';
import { encodeBits } from './coordinates.js';
import { sizeOf } from './size.js';
import { type Encoding, indexEncoding, makeVariable, type Variable } from './variable.js';

/** An array of 0 and 1. */
export function binary(size: number): Variable<number[]> {
  return makeVariable('binary(size)', { kind: 'binary', size });
}

export function encodeBinary(variable: Variable, title: string, offset: number): Encoding {
  const size = sizeOf(variable, title, LONGEST_VECTOR);
  return indexEncoding({ kind: 'binary', offset, size }, (value, label) => encodeBits(value, label, size));
}
