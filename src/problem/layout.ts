import { isActive } from '../engine/core/space/conditions.js';
import type { Block, Space } from '../engine/core/space/space.js';
import { InvalidInputError } from './errors.js';
import { sizeCheck } from './limits.js';
import { show } from './show.js';
import { isRecord } from './validate.js';
import { encodeBinary } from './variables/binary.js';
import { encodeChoice } from './variables/choice.js';
import { illegal } from './variables/coordinates.js';
import { encodeInteger } from './variables/integer.js';
import { encodePermutation } from './variables/permutation.js';
import { encodeReal } from './variables/real.js';
import { encodeSubset } from './variables/subset.js';
import { encodeTour } from './variables/tour.js';
import type { Encoder, Encoding, Variable } from './variables/variable.js';
import { encodeWeights } from './variables/weights.js';
import { conditionOf } from './variables/when.js';

const encoders = new Map<unknown, Encoder>([
  ['real', encodeReal],
  ['binary', encodeBinary],
  ['choice', encodeChoice],
  ['integer', encodeInteger],
  ['permutation', encodePermutation],
  ['subset', encodeSubset],
  ['tour', encodeTour],
  ['weights', encodeWeights],
]);

/** Where a variable lies in a flat point. A problem's only variable is named x. */
export interface PlacedVariable {
  name: string;
  /** As it was declared: a real with a step is a real here, though the engine searches it as an integer. */
  kind: Block['kind'];
  offset: number;
  size: number;
  /** False where the functions get one value and not an array. */
  isArray: boolean;
  /** A choice's values. */
  choices?: unknown[];
}

/** How a problem's named variables lie in the engine's flat points. */
export interface Layout {
  space: Space;
  variables: PlacedVariable[];
  /** True where the functions get one variable's value and not a record. */
  isSingle: boolean;
  /** A name for each coordinate. */
  labels: string[];
  /** What the problem's functions get for point `index`: a fresh copy each time. */
  decode(points: Float64Array, index: number): unknown;
  /**
   * The inverse of `decode`. Where `x` is not legal it throws an `InvalidInputError` with a phrase such as
   * "radius is 7, outside the bounds [0.1, 5]". Names that the problem lacks, and inactive variables, are ignored.
   */
  encode(x: unknown): Float64Array;
}

export function createLayout(variables: unknown): Layout {
  const isSingle = isVariable(variables);
  const entries = isSingle
    ? [['x', variables] as const]
    : isRecord(variables)
      ? Object.entries(variables)
      : [];
  if (entries.length === 0) {
    throw new InvalidInputError(
      `Problem: variables must be a variable, such as real(0, 1), or a record of them, but is ${show(variables)}.`,
    );
  }
  const names = entries.map(([name]) => name);
  const encodings: Encoding[] = [];
  const checkSize = sizeCheck();
  let dimension = 0;
  for (const [name, variable] of entries) {
    const title = `Variable ${show(name)}`;
    const encoding = encodingOf(variable, title, dimension);
    checkSize(encoding.block, title);
    const { when } = variable as { when?: unknown };
    if (when !== undefined)
      encoding.block.when = conditionOf(when, encoding.block, { title, names, earlier: encodings });
    encodings.push(encoding);
    dimension += encoding.block.size;
  }
  const [first] = encodings;
  return {
    space: { dimension, blocks: encodings.map(({ block }) => block) },
    variables: encodings.map(({ block: { offset, size }, isArray, choices }, i) => ({
      name: names[i],
      kind: (entries[i][1] as Pick<Block, 'kind'>).kind,
      offset,
      size,
      isArray,
      ...(choices && { choices }),
    })),
    isSingle,
    labels: encodings.flatMap(({ block, isArray }, i) =>
      isArray ? Array.from({ length: block.size }, (_, j) => `${names[i]}[${j}]`) : [names[i]],
    ),
    decode: isSingle
      ? (points, index) => first.decode(points, index * dimension)
      : recordDecoder(names, encodings, dimension),
    encode: (x) => encodeRecord(isSingle ? { x } : x, names, encodings, dimension),
  };
}

function isVariable(value: unknown): value is Variable {
  return isRecord(value) && typeof value.kind === 'string';
}

function encodingOf(variable: unknown, title: string, offset: number): Encoding {
  const encoder = isVariable(variable) ? encoders.get(variable.kind) : undefined;
  if (encoder) return encoder(variable as Variable, title, offset);
  throw new InvalidInputError(
    `${title}: expected a variable, such as real(0, 1), but got ${show(variable)}.`,
  );
}

function recordDecoder(names: string[], encodings: Encoding[], dimension: number): Layout['decode'] {
  const template: Record<string, unknown> = Object.fromEntries(names.map((name) => [name, undefined]));
  return (points, index) => {
    const values = { ...template };
    const row = index * dimension;
    for (let i = 0; i < names.length; i++) {
      const { block, decode } = encodings[i];
      if (isActive(block, points, row)) values[names[i]] = decode(points, row + block.offset);
    }
    return values;
  };
}

function encodeRecord(x: unknown, names: string[], encodings: Encoding[], dimension: number): Float64Array {
  if (!isRecord(x)) throw illegal('x', x, 'not a record of the variables');
  const point = new Float64Array(dimension);
  for (const [i, { block, encode }] of encodings.entries()) {
    const value = Object.hasOwn(x, names[i]) ? x[names[i]] : undefined;
    point.set(
      block.when && !isActive(block, point) ? block.when.placeholder : encode(value, names[i]),
      block.offset,
    );
  }
  return point;
}
