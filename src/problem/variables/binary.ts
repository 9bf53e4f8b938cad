import { LONGEST_VECTOR } from '../limits.js';
import { type CommonOptions, type Maybe, type When, withStart } from './common.js';
import { encodeBits } from './coordinates.js';
import { sizeAndStart } from './size.js';
import { type Encoding, indexEncoding, makeVariable, type Variable } from './variable.js';

/** An array of 0 and 1. */
export function binary<W extends When | undefined = undefined>(
  size: number,
  options?: CommonOptions<ArrayLike<number>, W>,
): Variable<Maybe<number[], W>>;
export function binary(size: number): Variable<number[]>;
export function binary(size: number, options?: object, ...surplus: unknown[]): Variable {
  return makeVariable('binary(size, options)', { kind: 'binary', size }, options, surplus);
}

export function encodeBinary(variable: Variable, title: string, offset: number): Encoding {
  const { size, start } = sizeAndStart(variable, title, LONGEST_VECTOR);
  const encoding = indexEncoding({ kind: 'binary', offset, size }, (value, label) =>
    encodeBits(value, label, size),
  );
  return withStart(encoding, start, title);
}
