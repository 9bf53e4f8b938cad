import * as z from 'zod';

// z.number() refuses NaN and ±Infinity, which a run reports like any other value.
export const anyNumber = z.custom<number>(
  (value: unknown): boolean => typeof value === 'number',
  'expected a number',
);
// One check for the whole vector, since a row may hold thousands of numbers.
export const vector = z.custom<number[]>(
  (value: unknown): boolean =>
    Array.isArray(value) && value.every((item: unknown): boolean => typeof item === 'number'),
  'expected an array of numbers',
);
