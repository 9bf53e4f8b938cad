import * as z from 'zod';
import { constraintsSchema, outputsSchema } from './evaluation.js';
import { anyNumber, vector } from './numbers.js';
import { variableSchema } from './pictures.js';

/** The settings in force, under the paper's names. Each method adds its own. */
export const settingsSchema = z.looseObject({ Method: z.string(), Seed: anyNumber });

const hashes = z.record(z.string(), z.string());

/** What a run's values depend on. Paths lead from the problem's folder. Early releases wrote the first two fields. */
export const sourceSchema = z.object({
  /** One hash of all `files`. */
  hash: z.string(),
  /** The SHA-256 of the problem file and of each file that it imports. */
  files: hashes,
  /** Of the files that the problem read as it loaded. */
  data: hashes.optional(),
  /** Of the files that its programs' commands and arguments name. */
  program: hashes.optional(),
  /** For those of all these files that are code: a hash that comments, layout, types and options do not alter. */
  code: hashes.optional(),
  /** Of each variable's definition, by name and in their order. */
  variables: hashes.optional(),
  /** Files that the problem or its program writes, and which are therefore no data. */
  written: z.array(z.string()).optional(),
  /** Where the problem was, if any data lies outside its folder. */
  folder: z.string().optional(),
});

export const startSchema = z.object({
  name: z.string().optional(),
  sense: z.enum(['minimize', 'maximize']),
  /** A label for each coordinate of a row's vectors. */
  labels: z.array(z.string()),
  variables: z.array(variableSchema).optional(),
  settings: settingsSchema,
  /** Only for a rare event, which is performance ≥ level. It has no labels, rows or best point. */
  level: z.number().optional(),
});

export const rowSchema = z.object({
  iteration: anyNumber,
  evaluations: anyNumber,
  phase: z.string(),
  xmean: vector,
  xmedian: vector,
  xbest: vector,
  sigma: vector,
  Fmean: anyNumber,
  Fmedian: anyNumber,
  Fbest: anyNumber,
  gamma: anyNumber,
  ErrorS: anyNumber,
  ErrorC: anyNumber,
});

export const bestSchema = z.looseObject({
  x: z.unknown(),
  value: anyNumber,
  standardError: anyNumber.optional(),
  violation: anyNumber,
  inequalities: constraintsSchema.optional(),
  equalities: constraintsSchema.optional(),
  outputs: outputsSchema.optional(),
  feasible: z.boolean(),
  evaluations: anyNumber,
  failedEvaluations: anyNumber,
  /** Runs of earlier releases lack it. */
  foundAt: anyNumber.optional(),
});

/** A result whose `CEstr` lacks the history, which has already travelled as rows. */
export const summarySchema = bestSchema.extend({
  optima: z
    .array(z.object({ x: z.unknown(), value: anyNumber, standardError: anyNumber.optional() }))
    .optional(),
  converged: z.boolean(),
  exitFlag: anyNumber,
  message: z.string(),
  /** Only where the check was cut short. */
  checkEvaluations: anyNumber.optional(),
  iterations: anyNumber,
  seed: anyNumber,
  CEstr: settingsSchema.extend({
    iter: anyNumber,
    stall: anyNumber,
    Fcount: anyNumber,
    ConvergenceStatus: z.boolean(),
  }),
});

export const failureSchema = z.object({
  /**
   * `compile`: the file is missing or does not compile. `invalid`: the problem or the options are not valid.
   * `code`: the problem's code threw or gave junk. `crash`: the process ended in mid-run.
   */
  kind: z.enum(['compile', 'invalid', 'code', 'crash']),
  message: z.string(),
  /** An absolute path. `line` and `column` count from 1. */
  file: z.string().optional(),
  line: z.number().optional(),
  column: z.number().optional(),
  /** The point that was being evaluated. */
  x: z.unknown().optional(),
  /** The calls in the user's code, innermost first, one a line. */
  stack: z.string().optional(),
});

export type Settings = z.infer<typeof settingsSchema>;
export type Source = z.infer<typeof sourceSchema>;
export type Start = z.infer<typeof startSchema>;
export type Row = z.infer<typeof rowSchema>;
export type Best = z.infer<typeof bestSchema>;
export type Summary = z.infer<typeof summarySchema>;
export type Failure = z.infer<typeof failureSchema>;
