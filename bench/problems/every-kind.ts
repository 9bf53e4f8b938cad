/** A small problem for each method and kind of variable, to show that where a run is evaluated changes nothing. */
import {
  binary,
  type Context,
  choice,
  defineRareEvent,
  exponential,
  integer,
  normal,
  type Options,
  type Problem,
  permutation,
  type RareEvent,
  real,
  subset,
  tour,
  weights,
} from 'ceopt';

const KINDS = {
  real: real(-3, 4, { size: 3 }),
  integer: integer(-20, 30, { size: 4 }),
  choice: choice([1, 5, -2, 7], { size: 7 }),
  binary: binary(16),
  permutation: permutation(8),
  tour: tour(9),
  weights: weights(4),
  subset: subset([4, 3, 6, 2, 5, 3, 1, 7, 2, 4, 3, 5, 6, 2], 20),
};
type Kind = keyof typeof KINDS;
const ALL = Object.keys(KINDS) as Kind[];

export interface KindCase {
  name: string;
  /** None for a rare event. */
  kinds: Kind[];
  options: Options;
  isConstrained?: boolean;
  isNoisy?: boolean;
  /** Noisy, without saying so. */
  isUndeclared?: boolean;
  isBatch?: boolean;
}

const SUPPORTED: [Options, Kind[]][] = [
  [{ method: 'auto' }, ALL],
  [{ method: 'bayes' }, ['integer']],
  [{ method: 'classic', sampleSize: 40 }, ALL],
  [{ method: 'mixture', sampleSize: 40 }, ['real', 'binary']],
  [{ method: 'mras', sampleSize: 40 }, ['real', 'tour']],
];

export const kindCases: KindCase[] = [
  ...SUPPORTED.flatMap(([options, kinds]) => [
    ...kinds.map((kind) => ({ name: `${options.method}, ${kind}`, kinds: [kind], options })),
    { name: `${options.method}, constrained`, kinds: ['real' as const], options, isConstrained: true },
    { name: `${options.method}, noisy`, kinds: ['real' as const], options, isNoisy: true },
  ]),
  { name: 'auto, all kinds', kinds: ALL, options: {}, isConstrained: true },
  { name: 'auto, undeclared noise', kinds: ['real'], options: {}, isNoisy: true, isUndeclared: true },
  { name: 'auto, noisy bits', kinds: ['binary'], options: {}, isNoisy: true },
  { name: 'auto, noisy batch', kinds: ['real'], options: {}, isNoisy: true, isBatch: true },
  {
    name: 'classic, rejection',
    kinds: ['real'],
    options: { method: 'classic', sampleSize: 40, constraintMethod: 'rejection' },
    isConstrained: true,
  },
  { name: 'rare event', kinds: [], options: {} },
];

/** A model takes milliseconds a point. So 'bayes' gets a quarter of a budget, and 'auto' so much that it uses none. */
export function budgetFor(name: string, usual: number): number {
  const { kinds, options } = kindCases.find((candidate) => candidate.name === name) as KindCase;
  const mayUseModel = kinds.length === 1 && kinds[0] !== 'permutation' && kinds[0] !== 'tour';
  if (options.method === 'bayes') return Math.ceil(usual / 4);
  return mayUseModel && (options.method ?? 'auto') === 'auto' ? usual + 600 : usual;
}

/** `onCall` is called in each evaluation, with a number that tells it from all others. It may delay the answer. */
export function kindProblem(
  name: string,
  onCall: (tag: number) => Promise<void> | void,
): Problem | RareEvent {
  const found = kindCases.find((candidate) => candidate.name === name) as KindCase;
  const { kinds, options, isConstrained, isNoisy, isUndeclared, isBatch } = found;
  function answer<Value>(context: Context, value: Value): Value | Promise<Value> {
    return onCall(context.random())?.then(() => value) ?? value;
  }
  if (kinds.length === 0) {
    return defineRareEvent({
      inputs: { delay: exponential([1, 0.5]), load: normal(0, 1) },
      performance: ({ delay, load }, context) => answer(context, delay[0] + delay[1] + load),
      level: 9,
    });
  }
  const measure = (x: unknown, context: Context): number =>
    rugged(flat(x)) + (isNoisy ? context.normal() : 0);
  return {
    variables: Object.fromEntries(kinds.map((kind) => [kind, KINDS[kind]])),
    ...(isBatch
      ? {
          batchObjective: (xs, context) =>
            answer(
              context,
              xs.map((x) => measure(x, context)),
            ),
        }
      : { objective: (x, context) => answer(context, measure(x, context)) }),
    ...(isConstrained && { inequalities: (x) => [flat(x)[0] + flat(x)[1] - 0.5, -1 - flat(x)[2]] }),
    noisy: isNoisy && !isUndeclared,
    options,
  };
}

function flat(x: unknown): number[] {
  return Object.values(x as Record<string, number[]>).flat();
}

/** Fails at about one point in twenty. */
function rugged(x: number[]): number {
  const value = x.reduce(
    (sum, own, j) => sum + (own - Math.sin(j + 1)) ** 2 + Math.cos(3 * own + (j + 1) * (x[j - 1] ?? 0)),
    0,
  );
  return Math.sin(1e3 * value) > 0.99 ? NaN : value;
}
