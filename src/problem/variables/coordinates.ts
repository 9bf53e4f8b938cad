// The way from a user's value to its coordinates. Each refusal is a phrase that starts with the value's label.
import { InvalidInputError } from '../errors.js';
import { show } from '../show.js';
import { isList } from '../validate.js';

/** `cause` completes "radius is 7, …". */
export function illegal(label: string, value: unknown, cause: string): InvalidInputError {
  return new InvalidInputError(
    value === undefined ? `${label} is missing` : `${label} is ${show(value)}, ${cause}`,
  );
}

/** The coordinate of element `j`. */
export type ElementEncoder = (value: unknown, label: string, j: number) => number;

/** The coordinates of an array of `size`, or of one value. */
export function encodeElements(
  value: unknown,
  label: string,
  { size, isArray = true }: { size: number; isArray?: boolean },
  encodeElement: ElementEncoder,
): number[] {
  if (!isArray) return [encodeElement(value, label, 0)];
  if (!isList(value) || value.length !== size) throw illegal(label, value, `not an array of ${size}`);
  return Array.from(value, (element, j) => encodeElement(element, `${label}[${j}]`, j));
}

export function numberWithin(value: unknown, label: string, lower: number, upper: number): number {
  if (typeof value !== 'number' || !Number.isFinite(value))
    throw illegal(label, value, 'not a finite number');
  if (value < lower || value > upper) throw illegal(label, value, `outside the bounds [${lower}, ${upper}]`);
  return value;
}

/** Never −0. */
export function wholeNumberWithin(value: unknown, label: string, lower: number, upper: number): number {
  const number = numberWithin(value, label, lower, upper);
  if (!Number.isInteger(number)) throw illegal(label, value, 'not a whole number');
  if (!Number.isSafeInteger(number)) throw illegal(label, value, 'beyond ±(2⁵³ − 1)');
  return number + 0;
}

export function encodeBits(value: unknown, label: string, size: number): number[] {
  return encodeElements(value, label, { size }, (bit, bitLabel) => {
    if (bit !== 0 && bit !== 1) throw illegal(bitLabel, bit, 'not 0 or 1');
    return bit + 0;
  });
}

export function encodeOrder(value: unknown, label: string, size: number): number[] {
  const items = encodeElements(value, label, { size }, (item, itemLabel) =>
    wholeNumberWithin(item, itemLabel, 0, size - 1),
  );
  const seen = new Set<number>();
  for (const item of items) {
    if (seen.has(item)) throw illegal(label, value, `not a permutation: it has ${item} twice`);
    seen.add(item);
  }
  return items;
}
