import * as z from 'zod';
import { type ConstraintMethod, constraintMethods } from '../engine/algorithms/cross-entropy/settings.js';
import type { Iteration } from '../engine/core/history.js';
import { InvalidInputError } from './errors.js';
import type { Evaluation, GivenPoint } from './evaluation.js';
import { optionAliases } from './option-aliases.js';
import { show } from './show.js';
import {
  booleanRule,
  choiceRule,
  functionRule,
  isRecord,
  numberRule,
  numbersRule,
  rule,
  validate,
} from './validate.js';

const methodNames = ['auto', 'bayes', 'classic', 'mixture', 'mras'] as const;
export type MethodName = (typeof methodNames)[number];

export interface Options {
  /** `'auto'` needs no tuning; `'bayes'` is its search for costly objectives; `'classic'` and `'mras'` follow the papers; `'mixture'` finds several optima. */
  method?: MethodName;
  /** A whole number that fixes the run. Without one, a seed is drawn and reported. */
  seed?: number;
  /** Never exceeded. */
  maxEvaluations?: number;
  maxIterations?: number;
  maxSeconds?: number;
  /** How long a run with no budget goes on checking once it has settled. Default 60; `Infinity` for the whole check. */
  checkSeconds?: number;
  /** Ends that check by a count and not by the clock. With a result's `seed` and `checkEvaluations`, it repeats that run. */
  checkEvaluations?: number;
  /** Stop at a feasible value as good as this. */
  target?: number;
  /** Points in a sample. */
  sampleSize?: number;
  /** The share of a sample that the distribution is refitted to. */
  eliteFraction?: number;
  /** The largest violation that counts as feasible. Default 1e-6. */
  constraintTolerance?: number;
  /** `'skip'` counts a throw as a failed evaluation and goes on. Default `'stop'`. */
  onError?: 'stop' | 'skip';
  /** How many evaluations run at once, each on a worker; 0 evaluates in place. It never changes the result. */
  workers?: number | 'auto';
  /** Seconds after which an evaluation is given up, and counts as failed. */
  evaluationTimeout?: number;
  /** Points to start from, such as the evaluations of an earlier run. Those with a value are not evaluated again. */
  from?: readonly GivenPoint[];
  /** Print a table of the iterations. */
  verbose?: boolean;
  /** Ends the run, which still returns the best point so far. */
  signal?: AbortSignal;
  onIteration?: (iteration: Iteration) => void;
  /** Called with every evaluation, in the order of their numbers. */
  onEvaluation?(evaluation: Evaluation): void;
  /** Classic: how constraints are handled. Default `'AugLagLog'`. */
  constraintMethod?: ConstraintMethod;
  /** Classic: the first penalty of an augmented Lagrangian (10), or the weight of a fixed penalty (1000). */
  initialPenalty?: number;
  /** Classic: what an augmented Lagrangian's penalty is multiplied by when it grows. Default 100. */
  penaltyFactor?: number;
  /** Classic: whether the smoothing of σ weakens over the iterations. Default `'dynamic'`. */
  smoothing?: 'dynamic' | 'fixed';
  /** Classic: the smoothing of the mean (0.4). MRAS: of all parameters (0.2; 0.5 for tours). */
  alpha?: number;
  /** Classic: the smoothing of σ. Default 0.4, or `alpha` with fixed smoothing. */
  beta?: number;
  /** Classic: the exponent of dynamic smoothing. Default 10. */
  q?: number;
  /** Classic: added to each σ whenever the search has shrunk and stands still. */
  injection?: number;
  /** Classic: stop after this many iterations without improvement. Default 50. */
  maxStall?: number;
  /** Classic: stop when the best value gains less than this in `maxStall` iterations. Default 1e-3. */
  valueTolerance?: number;
  /** Classic: the absolute tolerance on the change of σ, for all coordinates or for each. Default 1e-6. */
  absoluteTolerance?: number | readonly number[];
  /** Classic: the relative tolerance on the change of σ. Default 1e-3. */
  relativeTolerance?: number;
  /** Classic: stop when every σ is below this, in place of the default stops. */
  sigmaTolerance?: number;
  /** Mixture: how many components it has at a time. Default 6. */
  components?: number;
  /** MRAS: r in the weights exp(−r·k·value) of iteration k. Default 1e-4; 0.1 for tours. */
  selectionPressure?: number;
  /** MRAS: ε, twice what the level may rise by in an iteration. Default 1e-5; 1 for tours. */
  levelTolerance?: number;
}

export interface OptionInfo {
  name: string;
  kind: 'number' | 'numberOrAuto' | 'numbers' | 'string' | 'boolean';
  choices?: readonly string[];
  description: string;
}

interface OptionSpec extends Partial<Omit<OptionInfo, 'name'>> {
  schema: z.ZodType;
  /** The methods that use it; all where absent. */
  methods?: readonly MethodName[];
}

function number(expected: string, test: (value: number) => boolean, description: string): OptionSpec {
  return { kind: 'number', schema: numberRule(expected, test), description };
}

function limit(description: string): OptionSpec {
  const test = (value: number): boolean => value >= 1 && (Number.isInteger(value) || value === Infinity);
  return number('a whole number, 1 or more', test, description);
}

function positive(description: string): OptionSpec {
  return number('a positive number', (value) => value > 0 && value < Infinity, description);
}

function tolerance(description: string): OptionSpec {
  return number('a number, 0 or more', (value) => value >= 0 && value < Infinity, description);
}

function share(description: string): OptionSpec {
  return number('above 0 and at most 1', (value) => value > 0 && value <= 1, description);
}

function oneOf(choices: readonly string[], description: string): OptionSpec {
  return { kind: 'string', choices, schema: choiceRule(choices), description };
}

function only(methods: readonly MethodName[], spec: OptionSpec): OptionSpec {
  return { ...spec, methods, description: `${spec.description} (${methods.join(', ')})` };
}

const classic = ['classic'] as const;
/** Each is a process, so a larger number is taken for a slip. */
export const MOST_WORKERS = 1024;

const specs: Record<keyof Options, OptionSpec> = {
  method: oneOf(methodNames, 'the search method'),
  seed: number('a whole number', Number.isSafeInteger, 'a whole number that fixes the run'),
  maxEvaluations: limit('the most points to evaluate'),
  maxIterations: limit('the most iterations'),
  maxSeconds: number('a positive number', (value) => value > 0, 'the longest time to search'),
  checkSeconds: number(
    'a number, 0 or more',
    (value) => value >= 0,
    'how long a run with no budget goes on checking once it has settled (default: 60)',
  ),
  checkEvaluations: number(
    'a whole number, 0 or more',
    (value) => value >= 0 && (Number.isInteger(value) || value === Infinity),
    'ends that check after so many evaluations, and not by the clock',
  ),
  target: number('a number', () => true, 'stop at a feasible value as good as this'),
  sampleSize: number(
    'a whole number from 2 to 10,000,000',
    (value) => Number.isInteger(value) && value >= 2 && value <= 1e7,
    'points in a sample',
  ),
  eliteFraction: {
    ...number(
      'between 0 and 1',
      (value) => value > 0 && value < 1,
      'the share of a sample that the distribution is refitted to',
    ),
    methods: methodNames.filter((name) => name !== 'bayes'),
  },
  constraintTolerance: tolerance('the largest violation that counts as feasible'),
  onError: oneOf(['stop', 'skip'], 'whether a throw ends the run or counts as a failed evaluation'),
  workers: {
    kind: 'numberOrAuto',
    schema: rule(
      `"auto" or a whole number from 0 to ${MOST_WORKERS}`,
      (value) =>
        value === 'auto' || (Number.isInteger(value) && Number(value) >= 0 && Number(value) <= MOST_WORKERS),
    ),
    description: 'evaluations at once, each in a process of its own; 0 evaluates in place (default: auto)',
  },
  evaluationTimeout: number(
    'a positive number',
    (value) => value > 0,
    'the seconds after which an evaluation counts as failed',
  ),
  from: {
    schema: rule(
      'an array of points, each as { x, value }',
      (value) => Array.isArray(value) && value.every((point) => isRecord(point) && 'x' in point),
    ),
  },
  verbose: { kind: 'boolean', schema: booleanRule, description: 'print a table of the iterations' },
  signal: {
    schema: rule('an AbortSignal', (value) => isRecord(value) && typeof value.aborted === 'boolean'),
  },
  onIteration: { schema: functionRule },
  onEvaluation: { schema: functionRule },
  constraintMethod: only(classic, oneOf(constraintMethods, 'how constraints are handled')),
  initialPenalty: only(classic, positive('the first or fixed weight of a violation')),
  penaltyFactor: only(
    classic,
    number('a number, 1 or more', (value) => value >= 1 && value < Infinity, 'how much the penalty grows'),
  ),
  smoothing: only(
    classic,
    oneOf(['dynamic', 'fixed'], 'whether the smoothing of σ weakens over the iterations'),
  ),
  alpha: only(['classic', 'mras'], share('the smoothing of the mean')),
  beta: only(
    classic,
    number('from 0 to 1', (value) => value >= 0 && value <= 1, 'the smoothing of σ'),
  ),
  q: only(
    classic,
    number('a positive number', (value) => value > 0, 'the exponent of dynamic smoothing'),
  ),
  injection: only(classic, tolerance('added to each σ when the search has shrunk and stands still')),
  maxStall: only(classic, limit('stop after this many iterations without improvement')),
  valueTolerance: only(classic, tolerance('stop when the best value gains less than this')),
  absoluteTolerance: only(classic, {
    kind: 'numbers',
    schema: numbersRule('a number, 0 or more', (value) => value >= 0 && value < Infinity),
    description: 'the absolute tolerance on the change of σ',
  }),
  relativeTolerance: only(classic, tolerance('the relative tolerance on the change of σ')),
  sigmaTolerance: only(classic, positive('stop when every σ is below this')),
  components: only(
    ['mixture'],
    number(
      'a whole number from 1 to 100',
      (value) => Number.isInteger(value) && value >= 1 && value <= 100,
      'how many components at a time',
    ),
  ),
  selectionPressure: only(['mras'], tolerance('how strongly the weights favour better values')),
  levelTolerance: only(['mras'], tolerance('twice what the level may rise by in an iteration')),
};

/** Every option that can be a flag of the command. */
export const optionCatalog: readonly OptionInfo[] = Object.entries(specs).flatMap(
  ([name, { kind, choices, description }]) =>
    kind && description ? [{ name, kind, choices, description }] : [],
);

export function optionSchema(name: keyof Options): z.ZodType {
  return specs[name].schema.optional();
}

const schema = z.strictObject(
  Object.fromEntries(Object.keys(specs).map((name) => [name, optionSchema(name as keyof Options)])),
);

/** Checks each option by itself. */
export function parseOptions(raw: unknown): Options {
  return validate(schema, raw ?? {}, { title: 'Options', keyWord: 'option', aliases: optionAliases });
}

/** Refuses an option that would have no effect beside the others. */
export function rejectIgnoredOptions(options: Options): void {
  const { method = 'auto', constraintMethod = 'AugLagLog' } = options;
  const refuse = (name: keyof Options, reason: string): void => {
    if (options[name] === undefined) return;
    throw new InvalidInputError(
      `Options: ${name} (given as ${show(options[name])}) has no effect ${reason}.`,
    );
  };
  for (const [name, { methods }] of Object.entries(specs)) {
    if (!methods || methods.includes(method)) continue;
    refuse(
      name as keyof Options,
      `with method ${show(method)}. Remove it, or set method to ${show(methods[0])}`,
    );
  }
  if (options.smoothing === 'fixed')
    refuse('q', 'with fixed smoothing. Use beta, or set smoothing to "dynamic"');
  const withChosen = `with constraintMethod ${show(constraintMethod)}`;
  if (constraintMethod === 'rejection') refuse('initialPenalty', withChosen);
  if (!constraintMethod.startsWith('AugLag')) refuse('penaltyFactor', withChosen);
}
