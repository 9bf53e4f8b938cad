// The files of a stored run, as docs/run-format.md describes them. What was once written must stay readable:
// a new field is optional, and any other change needs a new RUN_FORMAT and a reader for the old one.
import * as z from 'zod';
import { anyNumber } from './numbers.js';
import { timedProgressSchema } from './progress.js';
import { sourceSchema } from './run-data.js';

export const RUN_FORMAT = 1;
export const HEADER_FILE = 'run.json';
export const EVENTS_FILE = 'events.jsonl';
export const EVALUATIONS_FILE = 'evaluations.jsonl';
export const NAME_FILE = 'name.txt';
export const JOURNAL_FILE = 'journal.bin';
export const STATE_FILE = 'state.bin';

/** What a list of runs shows, so that it need not read their events. */
export const headlineSchema = z.object({
  value: anyNumber.optional(),
  feasible: z.boolean().optional(),
  probability: anyNumber.optional(),
  evaluations: anyNumber.optional(),
  converged: z.boolean().optional(),
  /** Why the run ended. */
  message: z.string().optional(),
  foundAt: anyNumber.optional(),
  /** Only where the check was cut short. */
  checkEvaluations: anyNumber.optional(),
});

export const runHeaderSchema = z.object({
  format: z.literal(RUN_FORMAT),
  /** The release that wrote it. */
  version: z.string(),
  /** The problem file, from the run's folder, with forward slashes. */
  problem: z.string(),
  startedAt: z.iso.datetime(),
  /** When it was last resumed. */
  resumedAt: z.iso.datetime().optional(),
  /** Those given for this run, over the problem's own. */
  options: z.record(z.string(), z.unknown()),
  seed: z.number().optional(),
  method: z.string().optional(),
  source: sourceSchema.optional(),
  state: z.enum(['running', 'interrupted', 'ended', 'stopped', 'failed']),
  /** The process that is writing the run, while it is. */
  pid: z.number().int().positive().optional(),
  seconds: z.number(),
  headline: headlineSchema,
  /** The latest, until the run has a result. A later release may write another form, which is then left out. */
  progress: timedProgressSchema.optional().catch(undefined),
  /** Whether it has been resumed to check further. */
  checksFurther: z.boolean().optional(),
});

export type Headline = z.infer<typeof headlineSchema>;
export type RunHeader = z.infer<typeof runHeaderSchema>;
