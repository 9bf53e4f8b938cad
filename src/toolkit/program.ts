import { fileURLToPath } from 'node:url';
import * as z from 'zod';
import type { Context } from '../problem/context.js';
import { InvalidInputError } from '../problem/errors.js';
import type { Outcome } from '../problem/problem.js';
import { show } from '../problem/show.js';
import { booleanRule, isRecord, rule, validate } from '../problem/validate.js';
import { announce } from './program/announcements.js';
import { AnswerTimes } from './program/answer-times.js';
import { Conversation } from './program/conversation.js';

export interface ProgramOptions {
  /** Whether one process serves point after point. With `false`, each point gets a new one. Default true. */
  keepAlive?: boolean;
  /** Its working folder. Default: the current one, which under the editor and the command is the problem's. */
  cwd?: string | URL;
  /** Added to the environment. */
  env?: Record<string, string>;
  /** Files among its arguments that it writes, from `cwd`. A run does not go out of date when these change. */
  writes?: readonly (string | URL)[];
}

const schema = z.strictObject({
  keepAlive: booleanRule.optional(),
  cwd: rule<string | URL>('a path', isText).optional(),
  env: rule<Record<string, string>>('a record of strings', isRecord).optional(),
  writes: rule<(string | URL)[]>(
    'an array of paths',
    (value) => Array.isArray(value) && value.every(isText),
  ).optional(),
});

/**
 * Makes a program the objective. For each point it is sent the line `{"x": …, "seed": …, "id": …}`, and answers with
 * the line `{"value": …, "id": …}`, which may also hold `inequalities` and `equalities`. No shell is involved.
 * A file URL, as the command or an argument, stands for its path.
 */
export function program(
  command: string | URL,
  args: readonly (string | URL)[] = [],
  options: ProgramOptions = {},
): (x: unknown, context?: Context) => Promise<Outcome> {
  if (!isText(command) || command === '')
    throw new InvalidInputError(`program: the command must be a name or a path, but is ${show(command)}.`);
  if (!Array.isArray(args) || !args.every(isText))
    throw new InvalidInputError(`program: the arguments must be an array of strings, but are ${show(args)}.`);
  const {
    keepAlive = true,
    cwd,
    env,
    writes = [],
  } = validate(schema, options, { title: 'program', keyWord: 'option' });
  const launch = { command: asText(command), args: args.map(asText), cwd, env, writes: writes.map(asText) };
  announce('defined', launch);
  const times = new AnswerTimes();
  const idle: Conversation[] = [];

  return async (x, context) => {
    let conversation = idle.pop();
    while (conversation && !conversation.isOpen()) conversation = idle.pop();
    conversation ??= new Conversation(launch, times);
    const seed = Math.floor((context?.random() ?? 0) * 2 ** 31);
    announce('asked', launch);
    try {
      const outcome = await conversation.ask(x, seed, !keepAlive, context?.signal);
      if (keepAlive) idle.push(conversation);
      return outcome;
    } finally {
      announce('answered', launch);
    }
  };
}

function isText(value: unknown): boolean {
  return typeof value === 'string' || value instanceof URL;
}

function asText(value: string | URL): string {
  return value instanceof URL && value.protocol === 'file:' ? fileURLToPath(value) : String(value);
}
