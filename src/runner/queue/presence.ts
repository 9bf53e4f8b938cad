import { randomUUID } from 'node:crypto';
import { basename } from 'node:path';
import type { Redis } from 'ioredis';
import * as z from 'zod';
import manifest from '../../../package.json' with { type: 'json' };
import type { Source } from '../../protocol/index.js';
import { KEY_PREFIX } from './connection.js';
import { identify, identitySchema } from './identity.js';

/** Raise it when jobs or answers change shape. */
const WIRE_VERSION = 3;
/** A new run or worker is noticed within this time. */
export const HEARTBEAT_MS = 1000;
/** Several heartbeats, so that a busy machine may miss some. */
const LIFE_MS = 8000;

const participantSchema = identitySchema.extend({
  id: z.string(),
  /** Of a worker: the files that have changed since it started. It takes no points then. */
  changes: z.array(z.string()).optional(),
  /** Of a worker: how many points it evaluates at once. */
  slots: z.number().int().positive().optional(),
  /** Of a run: its points are no longer wanted. */
  isOver: z.boolean().optional(),
});
export type Participant = z.infer<typeof participantSchema>;
type Role = 'runs' | 'workers';

/**
 * By the server's clock, as those of the machines may disagree. ZADD comes first so that a heartbeat notices a full
 * server, which refuses only a script's first write.
 */
const ANNOUNCE_PRESENCE = `
local time = redis.call('TIME')
local now = time[1] * 1000 + math.floor(time[2] / 1000)
redis.call('ZADD', KEYS[1], now + ARGV[2], ARGV[1])
redis.call('ZREMRANGEBYSCORE', KEYS[1], '-inf', now)
redis.call('PEXPIRE', KEYS[1], ARGV[2])
return redis.call('ZRANGEBYSCORE', KEYS[2], now, '+inf')`;

export function newParticipant(source: Source, problemFile: string): Participant {
  const release = `${manifest.version} ${WIRE_VERSION}`;
  return { id: randomUUID(), ...identify(source, basename(problemFile), release) };
}

/** Says that this run or worker lives, for the next few seconds, and gives the living of the other role. */
export async function announcePresence(
  redis: Redis,
  role: Role,
  participant: Participant,
): Promise<Participant[]> {
  const keys = [keyOf(role), keyOf(role === 'runs' ? 'workers' : 'runs')];
  const others = (await redis.eval(
    ANNOUNCE_PRESENCE,
    2,
    ...keys,
    JSON.stringify(participant),
    LIFE_MS,
  )) as string[];
  return others.flatMap((text: string): Participant[] => {
    try {
      return [participantSchema.parse(JSON.parse(text))];
    } catch {
      // Written by another release.
      return [];
    }
  });
}

export function withdrawPresence(redis: Redis, role: Role, participant: Participant): Promise<unknown> {
  return redis.zrem(keyOf(role), JSON.stringify(participant));
}

function keyOf(role: Role): string {
  return `${KEY_PREFIX}:${role}`;
}
