// The lines of a run's evaluations.jsonl, as docs/run-format.md describes them. What was once written must stay
// readable: a new field or type of line is optional, and any other change needs a new LOG_VERSION.
import * as z from 'zod';
import { constraintsSchema, outputsSchema } from './evaluation.js';
import { anyNumber } from './numbers.js';

export const LOG_VERSION = 1;

const options = z.record(z.string(), z.unknown());

/** A point that the run was given to start from. With a value it was known, and without one it was to be evaluated. */
export const givenSchema = z.object({
  x: z.unknown(),
  value: anyNumber.optional(),
  inequalities: constraintsSchema.optional(),
  equalities: constraintsSchema.optional(),
  outputs: outputsSchema.optional(),
  /** A table's further columns. Only an evaluation shows which of them are constraints. */
  columns: outputsSchema.optional(),
  status: z.string().optional(),
  seconds: z.number().optional(),
});

/** Every line but an evaluation's has a type. */
export const logEntrySchema = z.discriminatedUnion('type', [
  // `options` are all that were in force: the problem's own, and those given for the run.
  z.object({ type: z.literal('begin'), version: z.number(), options }),
  givenSchema.extend({ type: z.literal('given') }),
  // New limits, which hold from the end of that many evaluations.
  z.object({ type: z.literal('limits'), evaluations: z.number(), options }),
  // The run could not be replayed, and a new search went on from that many evaluations.
  z.object({ type: z.literal('restart'), evaluations: z.number() }),
  // Why the values so far may be wrong. With no reason, the user has chosen to trust them.
  z.object({ type: z.literal('doubt'), reason: z.string().optional() }),
]);

export type Given = z.infer<typeof givenSchema>;
export type LogEntry = z.infer<typeof logEntrySchema>;
