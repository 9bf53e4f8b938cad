import { show } from '../../problem/show.js';
import type { Answer } from '../../solve/evaluators/answer.js';
import { BadOutcome } from '../../solve/outcome.js';

/** What the problem's code threw, as text. Where it was not an error, `name` is empty. */
export interface PortableError {
  name: string;
  message: string;
  stack: string;
  isBadOutcome: boolean;
}

export type PortableAnswer = Exclude<Answer, { kind: 'thrown' }> | { kind: 'thrown'; thrown: PortableError };

export function packError(thrown: unknown): PortableError {
  if (!(thrown instanceof Error)) return { name: '', message: show(thrown), stack: '', isBadOutcome: false };
  const { name, message, stack = '' } = thrown;
  const isBadOutcome = thrown instanceof BadOutcome;
  return { name: String(name), message: String(message), stack: String(stack), isBadOutcome };
}

export function unpackError({ name, message, stack, isBadOutcome }: PortableError): Error {
  return Object.assign(isBadOutcome ? new BadOutcome(message) : new Error(message), { name, stack });
}

export function packAnswer(answer: Answer): PortableAnswer {
  return answer.kind === 'thrown' ? { kind: 'thrown', thrown: packError(answer.thrown) } : answer;
}

export function unpackAnswer(answer: PortableAnswer): Answer {
  return answer.kind === 'thrown' ? { kind: 'thrown', thrown: unpackError(answer.thrown) } : answer;
}
