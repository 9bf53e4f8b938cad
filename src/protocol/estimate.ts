import * as z from 'zod';
import { anyNumber } from './numbers.js';

/** A rung of the ladder that leads to a rare event. */
export const levelSchema = z.object({
  level: anyNumber,
  probability: anyNumber,
  components: anyNumber,
  evaluations: anyNumber,
});

export const estimateSchema = z.looseObject({
  probability: anyNumber,
  relativeError: anyNumber,
  interval: z.tuple([anyNumber, anyNumber]),
  effectiveSampleSize: anyNumber,
  warnings: z.array(z.string()),
  message: z.string(),
  levels: z.array(levelSchema),
  evaluations: anyNumber,
  failedEvaluations: anyNumber,
  seed: anyNumber,
});

export type Level = z.infer<typeof levelSchema>;
export type Estimate = z.infer<typeof estimateSchema>;
