import { createHash } from 'node:crypto';
import type { Redis } from 'ioredis';
import * as z from 'zod';
import manifest from '../../../package.json' with { type: 'json' };
import type { Source } from '../../protocol/index.js';
import { KEY_PREFIX } from './connection.js';

/** Raise it when jobs or answers change shape. */
const WIRE_VERSION = 3;
export const BEAT_MS = 1000;
const LIFE_MS = 8000;

const memberSchema = z.object({
  id: z.string(),
  /** The name of its queue. */
  queue: z.string(),
  /** The problem file's name, by which a copy with other content is noticed. */
  file: z.string(),
  /** Of a worker: how many points it evaluates at once. */
  slots: z.number().int().positive().optional(),
  /** Of a run: its points are no longer wanted. */
  isOver: z.boolean().optional(),
});
export type Member = z.infer<typeof memberSchema>;
type Role = 'runs' | 'workers';

/**
 * By the server's clock, as those of the machines may disagree. ZADD comes first so that a beat notices a full
 * server, which refuses only a script's first write.
 */
const SIGN_IN = `
local time = redis.call('TIME')
local now = time[1] * 1000 + math.floor(time[2] / 1000)
redis.call('ZADD', KEYS[1], now + ARGV[2], ARGV[1])
redis.call('ZREMRANGEBYSCORE', KEYS[1], '-inf', now)
redis.call('PEXPIRE', KEYS[1], ARGV[2])
return redis.call('ZRANGEBYSCORE', KEYS[2], now, '+inf')`;

/** Only a worker with the same source and release listens under this name. Files may have other names there. */
export function queueName({ files }: Source): string {
  const content = [WIRE_VERSION, manifest.version, ...Object.values(files).sort()].join('\n');
  return createHash('sha256').update(content).digest('hex').slice(0, 32);
}

/** Says that this run or worker lives, for the next few seconds, and gives the living of the other role. */
export async function signIn(redis: Redis, role: Role, member: Member): Promise<Member[]> {
  const keys = [keyOf(role), keyOf(role === 'runs' ? 'workers' : 'runs')];
  const others = (await redis.eval(SIGN_IN, 2, ...keys, JSON.stringify(member), LIFE_MS)) as string[];
  return others.flatMap((text: string): Member[] => {
    try {
      return [memberSchema.parse(JSON.parse(text))];
    } catch {
      // Written by another release.
      return [];
    }
  });
}

export function signOut(redis: Redis, role: Role, member: Member): Promise<unknown> {
  return redis.zrem(keyOf(role), JSON.stringify(member));
}

function keyOf(role: Role): string {
  return `${KEY_PREFIX}:${role}`;
}
