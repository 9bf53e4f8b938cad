import * as z from 'zod';

const extentSchema = z.object({ spent: z.number(), total: z.number() });

/** How far a run is. Its counts include the answers that wait for their turn. */
export const progressSchema = z.object({
  evaluations: z.number(),
  failedEvaluations: z.number(),
  /** The evaluations up to the end of the batch in progress. No budget can be smaller. */
  begun: z.number(),
  /** The run's recent time for each evaluation, which several workers shorten. Absent until one has ended. */
  pace: z.number().optional(),
  /** How many evaluations can be made at once. */
  workers: z.number(),
  /** Whether it has settled, and only checks its answer. */
  isChecking: z.boolean(),
  /** The limits in evaluations and in seconds: of the check while it checks, and otherwise of the run. */
  count: extentSchema.optional(),
  time: extentSchema.optional(),
  /** Whether its evaluations have been seen to be slow. */
  isSlow: z.boolean(),
  /** The `sampleSize` that would keep its workers busy, where it can still be given one. */
  width: z.number().optional(),
});

/** With the run's time when it was heard, from which the time left counts down. */
export const timedProgressSchema = progressSchema.extend({ seconds: z.number() });

/** One of the first evaluations that failed. The message has its cause and its point. */
export const failedEvaluationSchema = z.object({ number: z.number(), message: z.string() });

/** What a running search can be given. The limits are totals, with what it has spent. */
export const budgetSchema = z.object({
  maxEvaluations: z.number().optional(),
  maxSeconds: z.number().optional(),
  sampleSize: z.number().optional(),
});

export type Extent = z.infer<typeof extentSchema>;
export type Progress = z.infer<typeof progressSchema>;
export type TimedProgress = z.infer<typeof timedProgressSchema>;
export type FailedEvaluation = z.infer<typeof failedEvaluationSchema>;
export type Budget = z.infer<typeof budgetSchema>;
