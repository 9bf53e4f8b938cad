import { isIP } from 'node:net';
import type { Redis } from 'ioredis';
import { InvalidInputError } from '../../problem/errors.js';
import { warn } from '../../system/printable.js';
import type { QueueAddress } from './address.js';
import { describeError, NEEDS_ONE_SERVER, NEEDS_REDIS_5 } from './server-errors.js';
import type * as ThirdParty from './third-party.js';

export const KEY_PREFIX = 'ceopt';
/** BullMQ's own check of the version fails for good where INFO is refused, so `checkServer` takes its place. */
export const BULLMQ_OPTIONS = { prefix: KEY_PREFIX, skipVersionCheck: true };
/** So that work goes on within a second of the server's return. */
const LONGEST_RETRY_MS = 1000;
/** No command of ours or of BullMQ's blocks this long, so such a silence is a dead connection. */
const LONGEST_SILENCE_MS = 30_000;

export interface Connection {
  bullmq: Pick<typeof ThirdParty, 'Queue' | 'Worker'>;
  redis: Redis;
}

/** A server that cannot be reached at first is an error. Later, commands wait for it however long it is away. */
export async function connect(address: QueueAddress): Promise<Connection> {
  const bullmq: typeof ThirdParty = await import(new URL('bullmq.mjs', import.meta.url).href);
  const { label, usesTls, ...options } = address;
  const redis = new bullmq.Redis({
    ...options,
    // Node sends no server name unless it is given one, and TLS allows no IP address there.
    ...(usesTls && { tls: isIP(address.host) ? {} : { servername: address.host } }),
    // The check needs INFO, and waits in silence for a server that is loading.
    enableReadyCheck: false,
    // These would follow HELLO, and hide the reason of a server that refuses it and hangs up.
    disableClientInfo: true,
    maintNotifications: 'disabled',
    // BullMQ requires it of a worker's connection.
    maxRetriesPerRequest: null,
    retryStrategy: (attempts: number): number => Math.min(100 * attempts, LONGEST_RETRY_MS),
    socketTimeout: LONGEST_SILENCE_MS,
  });
  try {
    await new Promise<void>((resolve: () => void, reject: (error: Error) => void): void => {
      redis.once('ready', (): unknown => checkServer(redis, address).then(resolve, reject));
      redis.on('error', reject).once('close', (): void => reject(new Error('Connection is closed.')));
    });
  } catch (error) {
    redis.disconnect();
    throw error instanceof InvalidInputError ? error : unusableQueue(address, describeError(error, address));
  }
  return { bullmq, redis };
}

export function unusableQueue({ label }: QueueAddress, reason: string): InvalidInputError {
  return new InvalidInputError(`Cannot use the queue at ${label}: ${reason}`);
}

/** A server that refuses INFO passes. If it is unfit, the first commands that it refuses say so. */
async function checkServer(redis: Redis, address: QueueAddress): Promise<void> {
  const info = await redis.info().catch((error: Error): string => {
    // A server without HELLO asks for its password only now.
    if (error.message.startsWith('NOAUTH')) throw error;
    return '';
  });
  const field = (name: string): string | undefined => info.match(new RegExp(`^${name}:(.*)`, 'm'))?.[1];
  const version = field('redis_version');
  if (version && Number.parseInt(version, 10) < 5)
    throw unusableQueue(address, `It is Redis ${version}. ${NEEDS_REDIS_5}`);
  if (field('cluster_enabled') === '1')
    throw unusableQueue(address, `It is a node of a cluster. ${NEEDS_ONE_SERVER}`);
  const policy = field('maxmemory_policy');
  if (policy && policy !== 'noeviction')
    warn(`The queue may drop jobs. Change its maxmemory-policy from ${policy} to noeviction.`);
}
