import { InvalidInputError } from '../errors.js';

export type Numbers = number | readonly number[];

export interface BoundedFields {
  lower: Numbers;
  upper: Numbers;
  size?: number;
  start?: Numbers;
  spread?: Numbers;
  step?: Numbers;
  log?: boolean;
}

export interface Bounds {
  size: number;
  isArray: boolean;
  lower: number[];
  upper: number[];
  start: number[] | undefined;
  spread: number[] | undefined;
  step: number[] | undefined;
  log: boolean;
}

/** Spreads single numbers over the variable's size, and checks that bounds and start agree. */
export function expandBounds(fields: BoundedFields, title: string): Bounds {
  const lengthOf = (value: Numbers): number | undefined =>
    typeof value === 'number' ? undefined : value.length;
  const declaredSize = fields.size ?? lengthOf(fields.lower) ?? lengthOf(fields.upper);
  const isArray = declaredSize !== undefined;
  const size = declaredSize ?? 1;
  const expand = (name: string, value: Numbers): number[] => {
    if (typeof value === 'number') return new Array<number>(size).fill(value);
    if (isArray && value.length === size) return Array.from(value);
    const expected = isArray ? `the size is ${size}` : 'the variable is a single number; give it a size';
    throw new InvalidInputError(`${title}: ${name} is an array of ${value.length}, but ${expected}.`);
  };
  const lower = expand('lower', fields.lower);
  const upper = expand('upper', fields.upper);
  const start = fields.start === undefined ? undefined : expand('start', fields.start);
  const spread = fields.spread === undefined ? undefined : expand('spread', fields.spread);
  const step = fields.step === undefined ? undefined : expand('step', fields.step);
  const { log = false } = fields;
  for (let i = 0; i < size; i++) {
    const where = isArray ? `${title}, element ${i}` : title;
    if (lower[i] > upper[i]) {
      throw new InvalidInputError(
        `${where}: the lower bound ${lower[i]} is above the upper bound ${upper[i]}.`,
      );
    }
    // With a step, a start may be past a bound by rounding, and is checked as it is snapped.
    if (start && !step && (start[i] < lower[i] || start[i] > upper[i])) {
      throw new InvalidInputError(
        `${where}: the start ${start[i]} is outside the bounds [${lower[i]}, ${upper[i]}].`,
      );
    }
  }
  const notPositive = lower.find((bound) => bound <= 0);
  if (log && notPositive !== undefined) {
    throw new InvalidInputError(`${title}: log needs a positive lower bound, but it is ${notPositive}.`);
  }
  return { size, isArray, lower, upper, start, spread, step, log };
}
