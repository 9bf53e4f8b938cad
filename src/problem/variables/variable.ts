import type { Block } from '../../engine/core/space/space.js';
import { InvalidInputError } from '../errors.js';
import { show } from '../show.js';
import { isRecord } from '../validate.js';

/** A variable as its maker returns it: plain data, checked once its name is known. */
export interface Variable<Value = unknown> {
  readonly kind: string;
  /** Never set. It carries the type that the problem's functions get. */
  readonly valueType?: Value;
}

export type Variables = Variable | Record<string, Variable>;

/** What the problem's functions get for these variables. */
export type ValuesOf<V extends Variables> =
  V extends Variable<infer Value>
    ? Value
    : { -readonly [Name in keyof V]: V[Name] extends Variable<infer Value> ? Value : never };

/** A checked variable: its block of a point, and the way from that block to the user's value. */
export interface Encoding {
  block: Block;
  /** False where the functions get one value and not an array. */
  isArray: boolean;
  /** A fresh value from the block that starts at `points[at]`. */
  decode(points: Float64Array, at: number): unknown;
  /** The block's coordinates for a value. It throws where that is not legal, and calls the value `label`. */
  encode(value: unknown, label: string): number[];
  /** A choice's values. */
  choices?: unknown[];
}

/** Checks a variable and places it at `offset`. `title` starts any message. */
export type Encoder = (variable: Variable, title: string, offset: number) => Encoding;

/** The decoder for a variable whose value is its block: one number, or an array of `size`. */
export function numberDecoder(size: number, isArray: boolean): Encoding['decode'] {
  if (!isArray) return (points, at) => points[at];
  return (points, at) => {
    const values = new Array<number>(size);
    for (let j = 0; j < size; j++) values[j] = points[(at + j) | 0];
    return values;
  };
}

/** Joins a maker's arguments and options, and refuses any that would be lost. `call` is its signature. */
export function makeVariable<Value>(
  call: string,
  fields: { kind: string } & Record<string, unknown>,
  options: unknown = {},
  surplus: unknown[] = [],
): Variable<Value> {
  // `sizes.map(binary)` passes each size with its index and the array.
  const [mapped] = surplus;
  if (typeof options === 'number' && Array.isArray(mapped) && mapped[options] === fields.size) return fields;
  if (!isRecord(options))
    throw new InvalidInputError(`${call}: options must be an object, but is ${show(options)}.`);
  const extra = surplus.find((argument) => argument !== undefined);
  if (extra !== undefined)
    throw new InvalidInputError(`${call}: there is an argument too many, ${show(extra)}.`);
  const repeated = Object.keys(fields).find((name) => options[name] !== undefined);
  if (repeated !== undefined) {
    const why = repeated === 'kind' ? 'is not an option' : 'is an argument, and cannot be an option too';
    throw new InvalidInputError(`${call}: ${repeated} ${why} (given as ${show(options[repeated])}).`);
  }
  return { ...options, ...fields };
}

/** The encoding of a variable whose value is its whole block, as an array. */
export function arrayEncoding(block: Block, encode: Encoding['encode']): Encoding {
  return { block, isArray: true, decode: numberDecoder(block.size, true), encode };
}

/** Likewise for indices and bits, which index other arrays faster as small integers than as doubles. */
export function indexEncoding(block: Block, encode: Encoding['encode']): Encoding {
  const template = Array.from({ length: block.size }, () => 0);
  const decode = (points: Float64Array, at: number): number[] => {
    const values = template.slice();
    for (let j = 0; j < values.length; j++) values[j] = points[at + j] | 0;
    return values;
  };
  return { block, isArray: true, decode, encode };
}
