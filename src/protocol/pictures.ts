// What the child sends for the dashboard's pictures. None of it has a say in the search.
import * as z from 'zod';
import { anyNumber, vector } from './numbers.js';

/** Where a variable lies in a row's vectors, and what values each of its coordinates takes. */
export const variableSchema = z.object({
  name: z.string(),
  kind: z.string(),
  offset: z.number(),
  size: z.number(),
  lower: vector.optional(),
  upper: vector.optional(),
  log: z.boolean().optional(),
  /** For each element: it takes only lower + k · step, and `upper` is the last of those. */
  step: vector.optional(),
  /** A choice's values, as text. */
  choices: z.array(z.string()).optional(),
  /** It is used only where the choice at each `offset` of a point has one of these indices. Chains are spelt out. */
  when: z.array(z.object({ offset: z.number(), indices: z.array(z.number()) })).optional(),
});

const inspectionSchema = z.discriminatedUnion('kind', [
  z.object({ kind: z.literal('bits'), offset: z.number(), probabilities: vector }),
  z.object({
    kind: z.enum(['categories', 'transitions']),
    offset: z.number(),
    probabilities: z.array(vector),
  }),
  z.object({
    kind: z.literal('mixture'),
    offset: z.number(),
    components: z.array(z.object({ weight: anyNumber, mean: vector, sigma: vector })),
  }),
]);

/** One iteration up close: some of its points, elites first, and the distribution that was fitted to them. */
export const sceneSchema = z.object({
  iteration: z.number(),
  evaluations: z.number(),
  /** Since the first evaluation began. */
  seconds: z.number(),
  /** What one evaluation has taken on a worker, on average. */
  workerSeconds: z.number().optional(),
  phase: z.string(),
  mean: vector,
  sigma: vector,
  eliteCount: z.number(),
  points: z.array(vector),
  /** In the user's sign; NaN where there is none. */
  values: vector,
  violations: vector,
  inspections: z.array(inspectionSchema),
});

const pair = z.tuple([z.number(), z.number()]);
const label = z.string().optional();
const traces = z
  .array(
    z
      .strictObject({ x: vector, y: vector, label })
      .refine(({ x, y }: { x: number[]; y: number[] }): boolean => x.length === y.length, {
        message: 'x and y differ in length',
      }),
  )
  .optional();

export const pictureSchema = z.strictObject({
  title: label,
  xLabel: label,
  yLabel: label,
  equalAxes: z.boolean().optional(),
  lines: traces,
  points: traces,
  segments: z.array(z.strictObject({ from: pair, to: pair, width: z.number().optional(), label })).optional(),
  bars: z.array(z.strictObject({ label: z.string(), value: anyNumber })).optional(),
});

/** The best point up close. */
export const portraitSchema = z.object({
  inequalities: vector,
  equalities: vector,
  picture: pictureSchema.optional(),
  /** Why the problem's `plot` gave no picture. */
  pictureFault: z.string().optional(),
});

/** Points to evaluate for a picture. Each is `base` with a few coordinates changed. */
export const probeSchema = z.object({
  base: vector,
  changes: z.array(z.array(z.tuple([z.number(), z.number()]))),
  /** For an objective that draws random numbers. */
  seed: z.number(),
});

/** An entry for each of a probe's points; NaN where the evaluation failed. */
export const readingsSchema = z.object({
  values: vector,
  /** The largest inequality, or 0 where there is none. Its sign lets the page draw a smooth boundary. */
  excesses: vector,
  equalities: z.array(vector),
});

export type VariableInfo = z.infer<typeof variableSchema>;
export type Scene = z.infer<typeof sceneSchema>;
export type Picture = z.infer<typeof pictureSchema>;
export type Portrait = z.infer<typeof portraitSchema>;
export type Probe = z.infer<typeof probeSchema>;
export type Readings = z.infer<typeof readingsSchema>;
