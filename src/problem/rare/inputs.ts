import * as z from 'zod';
import { BernoulliFamily } from '../../engine/rare/families/bernoulli.js';
import { ExponentialFamily } from '../../engine/rare/families/exponential.js';
import type { Family } from '../../engine/rare/families/family.js';
import { NormalFamily } from '../../engine/rare/families/normal.js';
import { UniformFamily } from '../../engine/rare/families/uniform.js';
import { InvalidInputError } from '../errors.js';
import { checkLimit, LONGEST_INPUT, MOST_INPUTS } from '../limits.js';
import { show } from '../show.js';
import { isRecord, numbersRule, validate } from '../validate.js';
import type { Numbers } from '../variables/bounds.js';
import { sizeRule } from '../variables/size.js';
import { makeVariable, type Variable } from '../variables/variable.js';

export interface InputOptions {
  /** Makes the input an array of this many independent numbers. */
  size?: number;
}

type Sized = InputOptions & { size: number };

/** A normal input; an array of independent ones with `size` or array parameters. */
export function normal(mean: Numbers, deviation: Numbers, options: Sized): Variable<number[]>;
export function normal(mean: number, deviation: number, options?: InputOptions): Variable<number>;
export function normal(mean: Numbers, deviation: Numbers, options?: InputOptions): Variable<number[]>;
export function normal(
  mean: Numbers,
  deviation: Numbers,
  options?: InputOptions,
  ...surplus: unknown[]
): Variable {
  return makeVariable(
    'normal(mean, deviation, options)',
    { kind: 'normal', mean, deviation },
    options,
    surplus,
  );
}

/** An exponential input with this mean, which is 1 / rate. */
export function exponential(mean: Numbers, options: Sized): Variable<number[]>;
export function exponential(mean: number, options?: InputOptions): Variable<number>;
export function exponential(mean: Numbers, options?: InputOptions): Variable<number[]>;
export function exponential(mean: Numbers, options?: InputOptions, ...surplus: unknown[]): Variable {
  return makeVariable('exponential(mean, options)', { kind: 'exponential', mean }, options, surplus);
}

/** An input that is uniform between the bounds. */
export function uniform(lower: Numbers, upper: Numbers, options: Sized): Variable<number[]>;
export function uniform(lower: number, upper: number, options?: InputOptions): Variable<number>;
export function uniform(lower: Numbers, upper: Numbers, options?: InputOptions): Variable<number[]>;
export function uniform(
  lower: Numbers,
  upper: Numbers,
  options?: InputOptions,
  ...surplus: unknown[]
): Variable {
  return makeVariable('uniform(lower, upper, options)', { kind: 'uniform', lower, upper }, options, surplus);
}

/** An input that is 1 with this probability, and otherwise 0. */
export function bernoulli(probability: Numbers, options: Sized): Variable<number[]>;
export function bernoulli(probability: number, options?: InputOptions): Variable<number>;
export function bernoulli(probability: Numbers, options?: InputOptions): Variable<number[]>;
export function bernoulli(probability: Numbers, options?: InputOptions, ...surplus: unknown[]): Variable {
  return makeVariable(
    'bernoulli(probability, options)',
    { kind: 'bernoulli', probability },
    options,
    surplus,
  );
}

interface Law {
  parameters: Record<string, z.ZodType<Numbers>>;
  /** `values` follow the order of `parameters`. */
  family(values: number[], title: string): Family;
}

const finite = numbersRule('a finite number', Number.isFinite);
const positive = numbersRule('a positive number', (value) => value > 0 && value < Infinity);
const chance = numbersRule('from 0 to 1', (value) => value >= 0 && value <= 1);

const laws = new Map<unknown, Law>([
  [
    'normal',
    {
      parameters: { mean: finite, deviation: positive },
      family: ([mean, deviation]) => new NormalFamily(mean, deviation),
    },
  ],
  ['exponential', { parameters: { mean: positive }, family: ([mean]) => new ExponentialFamily(mean) }],
  ['uniform', { parameters: { lower: finite, upper: finite }, family: uniformFamily }],
  [
    'bernoulli',
    { parameters: { probability: chance }, family: ([probability]) => new BernoulliFamily(probability) },
  ],
]);

function uniformFamily([lower, upper]: number[], title: string): Family {
  if (lower <= upper) return new UniformFamily(lower, upper);
  throw new InvalidInputError(`${title}: the lower bound ${lower} is above the upper bound ${upper}.`);
}

/** Checks an input, and gives a family for each of its numbers. */
export function encodeInput(input: unknown, title: string): { families: Family[]; isArray: boolean } {
  const { kind, ...given } = isRecord(input) ? input : { kind: undefined };
  const law = laws.get(kind);
  if (!law) {
    const got = typeof kind === 'string' ? `a variable of kind ${show(kind)}` : show(input);
    throw new InvalidInputError(
      `${title}: expected normal, exponential, uniform or bernoulli, but got ${got}.`,
    );
  }
  const schema = z.strictObject({ ...law.parameters, size: sizeRule(LONGEST_INPUT).optional() });
  const fields: Record<string, unknown> = validate(schema, given, { title, keyWord: 'option' });
  const names = Object.keys(law.parameters);
  const values = names.map((name) => fields[name] as Numbers);
  const size =
    (fields.size as number | undefined) ?? values.find((value) => typeof value !== 'number')?.length;
  checkLimit(title, size ?? 1, MOST_INPUTS, 'numbers in one input');
  for (const [i, value] of values.entries()) {
    if (typeof value !== 'number' && value.length !== size)
      throw new InvalidInputError(
        `${title}: ${names[i]} is an array of ${value.length}, but the size is ${size}.`,
      );
  }
  const familyAt = (j: number): Family =>
    law.family(
      values.map((value) => (typeof value === 'number' ? value : value[j])),
      size === undefined ? title : `${title}, element ${j}`,
    );
  return { families: Array.from({ length: size ?? 1 }, (_, j) => familyAt(j)), isArray: size !== undefined };
}
