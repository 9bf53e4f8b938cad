import { LONGEST_VECTOR } from '../limits.js';
import { type CommonOptions, type Maybe, type When, withStart } from './common.js';
import { encodeElements, illegal, numberWithin } from './coordinates.js';
import { sizeAndStart } from './size.js';
import { arrayEncoding, type Encoding, makeVariable, type Variable } from './variable.js';

/** The error of a weight that was written with six decimals. */
const PRINTED_ROUNDING = 5e-7;

/** Non-negative numbers that sum to 1. */
export function weights<W extends When | undefined = undefined>(
  size: number,
  options?: CommonOptions<ArrayLike<number>, W>,
): Variable<Maybe<number[], W>>;
export function weights(size: number): Variable<number[]>;
export function weights(size: number, options?: object, ...surplus: unknown[]): Variable {
  return makeVariable('weights(size, options)', { kind: 'weights', size }, options, surplus);
}

export function encodeWeights(variable: Variable, title: string, offset: number): Encoding {
  const { size, start } = sizeAndStart(variable, title, LONGEST_VECTOR);
  const encoding = arrayEncoding({ kind: 'weights', offset, size }, (value, label) =>
    encodeShares(value, label, size),
  );
  return withStart(encoding, start, title);
}

function encodeShares(value: unknown, label: string, size: number): number[] {
  const shares = encodeElements(value, label, { size }, (share, shareLabel) =>
    numberWithin(share, shareLabel, 0, 1),
  );
  const sum = shares.reduce((total, share) => total + share, 0);
  const error = Math.abs(sum - 1);
  // The search's own points are off by no more than this, and keep their bits.
  if (error <= 1e-12 + size * Number.EPSILON) return shares;
  if (error > size * PRINTED_ROUNDING)
    throw illegal(label, value, `whose sum is ${Number(sum.toPrecision(12))} and not 1`);
  return shares.map((share) => share / sum);
}
