import * as z from 'zod';
import type { Context } from './context.js';
import { InvalidInputError } from './errors.js';
import type { Constraints, Outputs } from './evaluation.js';
import { createLayout, type Layout } from './layout.js';
import { type Options, parseOptions } from './options.js';
import type { Picture } from './picture.js';
import { isRareEvent } from './rare/event.js';
import { booleanRule, choiceRule, functionRule, rule, validate } from './validate.js';
import type { ValuesOf, Variables } from './variables/variable.js';

/** The objective's value, with the constraints where one simulation yields them all. */
export type Outcome =
  number | { value: number; inequalities?: Constraints; equalities?: Constraints; outputs?: Outputs };

export interface Problem<V extends Variables = Variables> {
  name?: string;
  /** A record of variables, or one variable. */
  variables: V;
  objective?(x: ValuesOf<V>, context: Context): Outcome | PromiseLike<Outcome>;
  /** In place of `objective`: a whole sample at once. */
  batchObjective?(xs: ValuesOf<V>[], context: Context): ArrayLike<Outcome> | PromiseLike<ArrayLike<Outcome>>;
  /** Each must be ≤ 0. */
  inequalities?(x: ValuesOf<V>): Constraints;
  /** Each must be 0. */
  equalities?(x: ValuesOf<V>): Constraints;
  sense?: 'minimize' | 'maximize';
  /** A picture of a solution, for the dashboard. It has no effect on the search. */
  plot?(x: ValuesOf<V>): Picture;
  /** True where the same point gives different values. The answer is then a mean, with its standard error. */
  noisy?: boolean;
  /** Defaults for a run's options. */
  options?: Options;
}

/** Checks a problem and gives its functions the types of its variables. */
export function defineProblem<V extends Variables>(problem: Problem<V>): Problem<V> {
  checkProblem(problem);
  return problem;
}

/** A problem whose functions take any values, and whose answers are yet to be checked. */
export interface Definition {
  name?: string;
  sense?: 'minimize' | 'maximize';
  noisy?: boolean;
  objective?(x: unknown, context: Context): unknown;
  batchObjective?(xs: unknown[], context: Context): unknown;
  inequalities?(x: unknown): unknown;
  equalities?(x: unknown): unknown;
  plot?(x: unknown): unknown;
}

export interface CheckedProblem {
  definition: Definition;
  layout: Layout;
  options: Options;
}

const schema = z.strictObject({
  name: rule('a string', (value) => typeof value === 'string').optional(),
  variables: rule('given', (value) => value !== undefined),
  objective: functionRule.optional(),
  batchObjective: functionRule.optional(),
  inequalities: functionRule.optional(),
  equalities: functionRule.optional(),
  sense: choiceRule(['minimize', 'maximize']).optional(),
  plot: functionRule.optional(),
  noisy: booleanRule.optional(),
  options: z.unknown().optional(),
});

const aliases = {
  constraints: 'inequalities',
  nonlcon: 'inequalities',
  bounds: 'variables',
  parameters: 'variables',
  fun: 'objective',
  cost: 'objective',
  fitness: 'objective',
  direction: 'sense',
  maximize: 'sense',
  title: 'name',
  stochastic: 'noisy',
  seed: 'options',
  method: 'options',
  maxEvaluations: 'options',
};

export function checkProblem(problem: unknown): CheckedProblem {
  if (isRareEvent(problem))
    throw new InvalidInputError(
      'Problem: this is a rare event, with inputs and a performance. Pass it to estimate.',
    );
  const fields = validate(schema, problem, { title: 'Problem', keyWord: 'field', aliases });
  if (fields.objective && fields.batchObjective) {
    throw new InvalidInputError('Problem: give objective or batchObjective, not both.');
  }
  return {
    definition: problem as Definition,
    layout: createLayout(fields.variables),
    options: parseOptions(fields.options),
  };
}
