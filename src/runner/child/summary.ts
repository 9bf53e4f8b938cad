import { rowSchema, type Summary } from '../../protocol/index.js';
import type { Result } from '../../solve/result.js';

/** Leaves out the history, which the client already has as rows and which may be very large. */
export function summarize(result: Result): Summary {
  const CEstr: Summary['CEstr'] = { ...result.CEstr };
  for (const column of Object.keys(rowSchema.shape)) delete CEstr[column];
  return { ...result, CEstr };
}
