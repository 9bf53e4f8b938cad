import * as z from 'zod';
import { Inputs } from '../../engine/rare/inputs.js';
import type { Context } from '../context.js';
import { InvalidInputError } from '../errors.js';
import { checkLimit, MOST_INPUTS } from '../limits.js';
import { show } from '../show.js';
import { functionRule, isRecord, numberRule, rule, validate } from '../validate.js';
import { numberDecoder, type ValuesOf, type Variables } from '../variables/variable.js';
import { encodeInput } from './inputs.js';
import { type EstimateOptions, parseEstimateOptions } from './options.js';

export interface RareEvent<V extends Variables = Variables> {
  name?: string;
  /** A record of independent random inputs, or one. */
  inputs: V;
  performance(x: ValuesOf<V>, context: Context): number | PromiseLike<number>;
  /** The event is performance ≥ level. */
  level: number;
  /** Defaults for a run's options. */
  options?: EstimateOptions;
}

/** Checks a rare event and gives its performance function the types of its inputs. */
export function defineRareEvent<V extends Variables>(event: RareEvent<V>): RareEvent<V> {
  checkRareEvent(event);
  return event;
}

/** Whether this is meant as a rare event, valid or not, and not as a problem to optimize. */
export function isRareEvent(value: unknown): boolean {
  return isRecord(value) && !('variables' in value) && ('inputs' in value || 'performance' in value);
}

export interface CheckedEvent {
  definition: { name?: string; level: number; performance(x: unknown, context: Context): unknown };
  inputs: Inputs;
  options: EstimateOptions;
  /** What the performance function gets for point `index`: a fresh copy each time. */
  decode(points: Float64Array, index: number): unknown;
}

const schema = z.strictObject({
  name: rule('a string', (value) => typeof value === 'string').optional(),
  inputs: rule(
    'an input, such as normal(0, 1), or a record of them',
    (value) => isRecord(value) && Object.keys(value).length > 0,
  ),
  performance: functionRule,
  level: numberRule('a finite number', Number.isFinite),
  options: z.unknown().optional(),
});

const aliases = {
  variables: 'inputs',
  objective: 'performance',
  threshold: 'level',
  gamma: 'level',
  seed: 'options',
  maxEvaluations: 'options',
};

export function checkRareEvent(event: unknown): CheckedEvent {
  if (isRecord(event) && 'variables' in event && 'objective' in event)
    throw new InvalidInputError(
      'Rare event: this is a problem, with variables and an objective. Pass it to optimize.',
    );
  const fields = validate(schema, event, { title: 'Rare event', keyWord: 'field', aliases });
  const given = fields.inputs as Record<string, unknown>;
  const isSingle = typeof given.kind === 'string';
  let dimension = 0;
  const parts = Object.entries(isSingle ? { x: given } : given).map(([name, input]) => {
    const { families, isArray } = encodeInput(input, `Input ${show(name)}`);
    const offset = dimension;
    dimension += families.length;
    checkLimit(`Input ${show(name)}`, dimension, MOST_INPUTS, 'numbers in all the inputs');
    return { name, families, offset, decode: numberDecoder(families.length, isArray) };
  });
  return {
    definition: event as CheckedEvent['definition'],
    inputs: new Inputs(parts.flatMap(({ families }) => families)),
    options: parseEstimateOptions(fields.options),
    decode: isSingle
      ? (points, index) => parts[0].decode(points, index * dimension)
      : (points, index) =>
          Object.fromEntries(
            parts.map(({ name, offset, decode }) => [name, decode(points, index * dimension + offset)]),
          ),
  };
}
