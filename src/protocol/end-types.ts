/** The events that end a run. Apart from the schemas, so that the child's relay thread need not load zod. */
export const END_TYPES = ['result', 'estimate', 'failure', 'cancelled'] as const;

export function isEndType(type: unknown): boolean {
  return END_TYPES.some((end: string): boolean => end === type);
}
