// The messages of `ceopt suggest`.
import * as z from 'zod';

export const suggestRequestSchema = z.object({
  count: z.number(),
  /** The titles of a table's columns that are constraints, although they do not say so. */
  inequalities: z.array(z.string()),
  equalities: z.array(z.string()),
});

export const suggestionsSchema = z.object({
  /** The heading, and a line for each point. */
  csv: z.string(),
  /** Less than was asked for where the space has no more. */
  count: z.number(),
  warnings: z.array(z.string()),
});

export type SuggestRequest = z.infer<typeof suggestRequestSchema>;
export type Suggestions = z.infer<typeof suggestionsSchema>;
