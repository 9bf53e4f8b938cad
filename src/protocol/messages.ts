import * as z from 'zod';
import { type END_TYPES, isEndType } from './end-types.js';
import { estimateSchema } from './estimate.js';
import { evaluationSchema } from './evaluation.js';
import { portraitSchema, probeSchema, readingsSchema, sceneSchema } from './pictures.js';
import { budgetSchema, failedEvaluationSchema, progressSchema } from './progress.js';
import {
  bestSchema,
  failureSchema,
  rowSchema,
  sourceSchema,
  startSchema,
  summarySchema,
} from './run-data.js';
import { suggestionsSchema, suggestRequestSchema } from './suggestions.js';

/** How a stored run was made up to now. */
export const resumptionSchema = z.object({
  folder: z.string(),
  options: z.record(z.string(), z.unknown()),
  source: sourceSchema,
  /** Whether its values are to be used although its source has changed. */
  isTrusted: z.boolean(),
  seconds: z.number(),
  evaluations: z.number(),
  /** Whether a limit on the check that has been reached before is to be passed. */
  checksFurther: z.boolean().optional(),
});

export const runRequestSchema = z.object({
  /** The problem file's absolute path. */
  file: z.string(),
  /** They override the problem's own, and are validated in the child. */
  options: z.record(z.string(), z.unknown()),
  /** In place of a run: the child answers with `readings`, and ends as `cancelled`. */
  probe: probeSchema.optional(),
  /** In place of a run: the child answers with `suggested`, and ends as `cancelled`. */
  suggest: suggestRequestSchema.optional(),
  /** In place of a run: the child answers with `loaded`, and ends as `cancelled`. */
  isLoadOnly: z.boolean().optional(),
  /** Where points are sent. It may hold a password, so it is not among the options, which are stored. */
  queue: z.string().optional(),
  /** The child then sends every `evaluation`. */
  wantsEvaluations: z.boolean().optional(),
  /** The child then sends `ready`, and waits for `proceed`. */
  isStored: z.boolean().optional(),
  resume: resumptionSchema.optional(),
  /** For a rerun: the limits that the stored run took in mid-run, each after so many evaluations. */
  limitChanges: z
    .array(z.object({ evaluations: z.number(), options: z.record(z.string(), z.unknown()) }))
    .optional(),
  /** The absolute path of a stored run or a table, whose evaluations a new run starts from. */
  from: z.object({ path: z.string(), isTrusted: z.boolean() }).optional(),
});

/** From the client to the child. */
export const commandSchema = z.discriminatedUnion('type', [
  runRequestSchema.extend({ type: z.literal('run') }),
  // The folder for checkpoints, unless the run could not be stored.
  z.object({ type: z.literal('proceed'), folder: z.string().optional() }),
  // The child answers with `limits`, or with a `notice` that says why not.
  z.object({ type: z.literal('budget'), budget: budgetSchema }),
  z.object({ type: z.literal('stop') }),
]);

/** From the child to the client. A run ends with exactly one `result`, `estimate`, `failure` or `cancelled`. */
export const runEventSchema = z.discriminatedUnion('type', [
  z.object({ type: z.literal('start'), start: startSchema, source: sourceSchema.optional() }),
  // `appendRows` says what to do with these.
  z.object({ type: z.literal('rows'), rows: z.array(rowSchema), stride: z.number() }),
  z.object({ type: z.literal('best'), best: bestSchema }),
  z.object({ type: z.literal('evaluation'), evaluation: evaluationSchema }),
  // Each replaces the last.
  z.object({ type: z.literal('progress'), progress: progressSchema }),
  // The point that the child is evaluating itself or, with none, that it has done so. It is not passed on.
  z.object({ type: z.literal('evaluating'), point: z.object({ x: z.unknown() }).optional() }),
  z.object({ type: z.literal('failed'), failed: failedEvaluationSchema }),
  // Limits that the run has taken in mid-run, over those that it had.
  z.object({ type: z.literal('limits'), options: z.record(z.string(), z.unknown()) }),
  // What the user should know of how the run began or went on, as a sentence.
  z.object({ type: z.literal('notice'), text: z.string() }),
  // A rare event's estimate so far, with the whole ladder. Each replaces the last.
  z.object({ type: z.literal('estimating'), estimate: estimateSchema }),
  z.object({ type: z.literal('scene'), scene: sceneSchema }),
  z.object({ type: z.literal('portrait'), portrait: portraitSchema }),
  z.object({ type: z.literal('readings'), readings: readingsSchema }),
  z.object({ type: z.literal('suggested'), suggestions: suggestionsSchema }),
  z.object({ type: z.literal('loaded'), source: sourceSchema }),
  // The start has been sent and, for a resumed run, the `iterations` that it had made.
  z.object({ type: z.literal('ready'), iterations: z.number() }),
  // Why the run cannot go on for now. With no reason, it goes on again.
  z.object({ type: z.literal('waiting'), reason: z.string().optional() }),
  // What the problem wrote to standard output or standard error, not always whole lines.
  z.object({ type: z.literal('log'), text: z.string() }),
  z.object({ type: z.literal('result'), result: summarySchema }),
  z.object({ type: z.literal('estimate'), estimate: estimateSchema, isStopped: z.boolean() }),
  // `result` or `estimate` is what was found before the failure.
  z.object({
    type: z.literal('failure'),
    failure: failureSchema,
    result: summarySchema.optional(),
    estimate: estimateSchema.optional(),
  }),
  // Stopped before there was a point to report.
  z.object({ type: z.literal('cancelled') }),
]);

export type RunRequest = z.infer<typeof runRequestSchema>;
export type Resumption = z.infer<typeof resumptionSchema>;
export type Command = z.infer<typeof commandSchema>;
export type RunEvent = z.infer<typeof runEventSchema>;
export type RunEnd = Extract<RunEvent, { type: (typeof END_TYPES)[number] }>;

export function isRunEnd(event: RunEvent): event is RunEnd {
  return isEndType(event.type);
}
