// What travels through the queue: points and answers, never code. All of it is checked on arrival.
import * as z from 'zod';
import { decodeJson, encodeJson, outputsSchema } from '../../protocol/index.js';
import type { Answer } from '../../solve/evaluators/answer.js';
import type { Task, TaskReply } from '../../solve/evaluators/task.js';
import { packAnswer, unpackAnswer } from '../workers/portable-error.js';

/** As text, since JSON has no NaN, infinities or −0. */
const number = z.string().transform(Number);
const numbers = z.array(number);

const jobSchema = z.object({
  run: z.string(),
  task: z.object({
    seed: number,
    serials: numbers.min(1),
    points: numbers.transform((points: number[]): Float64Array => Float64Array.from(points)),
    usefulViolation: number,
    timeout: number,
    isOneCall: z.boolean(),
  }),
});

const errorSchema = z.object({
  name: z.string(),
  message: z.string(),
  stack: z.string(),
  isBadOutcome: z.boolean(),
});

const names = z.array(z.string()).optional();
const measuredSchema = z.object({
  kind: z.literal('measured'),
  value: number,
  inequalities: numbers,
  equalities: numbers,
  names: z.object({ inequalities: names, equalities: names }).optional(),
  /** As JSON of their own, which tells a number from a string of digits. */
  outputs: z.string().transform(decodeJson).pipe(outputsSchema).optional(),
});

const replySchema = z.object({
  job: z.string(),
  /** The problem's folder on the worker's machine. */
  folder: z.string(),
  milliseconds: number,
  answers: z
    .array(
      z.discriminatedUnion('kind', [
        measuredSchema,
        z.object({ kind: z.literal('thrown'), thrown: errorSchema }),
        z.object({ kind: z.literal('discarded') }),
      ]),
    )
    .min(1),
});

function encode(data: object): string {
  return JSON.stringify(data, (_key: string, value: unknown): unknown => {
    if (typeof value === 'number') return Object.is(value, -0) ? '-0' : String(value);
    return ArrayBuffer.isView(value) ? Array.from(value as Float64Array) : value;
  });
}

function decode<Data>(schema: z.ZodType<Data>, text: unknown): Data | undefined {
  try {
    return schema.parse(JSON.parse(text as string));
  } catch {
    return undefined;
  }
}

export function encodeJob(run: string, task: Task): string {
  return encode({ run, task });
}

export function decodeJob(text: unknown): { run: string; task: Task } | undefined {
  return decode(jobSchema, text);
}

export function encodeReply(job: string, folder: string, { answers, milliseconds }: TaskReply): string {
  const pack = (answer: Answer): object =>
    answer.kind === 'measured' && answer.outputs
      ? { ...answer, outputs: encodeJson(answer.outputs) }
      : packAnswer(answer);
  return encode({ job, folder, milliseconds, answers: answers.map(pack) });
}

/** Stacks are made to name the copy of the problem in `ownFolder`. */
export function decodeReply(text: string, ownFolder: string): { job: string; reply: TaskReply } | undefined {
  const decoded = decode(replySchema, text);
  if (!decoded) return undefined;
  const { job, folder, answers, milliseconds } = decoded;
  for (const answer of answers) {
    if (answer.kind === 'thrown') answer.thrown.stack = answer.thrown.stack.split(folder).join(ownFolder);
  }
  return { job, reply: { answers: answers.map(unpackAnswer), milliseconds } };
}
