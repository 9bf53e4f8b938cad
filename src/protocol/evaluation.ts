import * as z from 'zod';
import { anyNumber, vector } from './numbers.js';

/** An array, or a record where the problem names them. */
export const constraintsSchema = z.union([vector, z.record(z.string(), anyNumber)]);
export const outputsSchema = z.record(z.string(), z.union([anyNumber, z.string()]));

export const evaluationSchema = z.object({
  /** Counted from 1. It is 0 for one that was known before the run began. */
  number: z.number(),
  /** Shaped like the variables. Absent only for some quick improvements, once a log has grown large. */
  x: z.unknown().optional(),
  value: anyNumber,
  inequalities: constraintsSchema.optional(),
  equalities: constraintsSchema.optional(),
  outputs: outputsSchema.optional(),
  /** 'ok', 'not-finite', 'error', 'timeout', 'crash' or 'rejected'. A later release may add more. */
  status: z.string(),
  /** What was thrown. */
  message: z.string().optional(),
  /** True for a throw that ended the run. Its point is tried again when the run is resumed. */
  endedRun: z.boolean().optional(),
  /** How long it took; 0 where it was too quick to be timed. */
  seconds: z.number(),
});

export type Constraints = z.infer<typeof constraintsSchema>;
export type Evaluation = z.infer<typeof evaluationSchema>;

/** Each constraint of a kind under its name or, for an array, under one such as `inequalities[0]`. */
export function namedConstraints(
  kind: 'inequalities' | 'equalities',
  constraints: Constraints | undefined,
): [name: string, value: number][] {
  if (!Array.isArray(constraints)) return Object.entries(constraints ?? {});
  return constraints.map((value: number, k: number): [string, number] => [`${kind}[${k}]`, value]);
}
