import type { QueueAddress } from './address.js';

export const NEEDS_REDIS_5 = 'Use Redis 5 or later, with none of its commands renamed or disabled.';
export const NEEDS_ONE_SERVER = 'Use a single Redis server, not a cluster.';

/** The first that matches an error's code or message. Inside a script, Redis words some errors differently. */
const REMEDIES: [RegExp, string][] = [
  [
    /WRONGPASS|NOAUTH|invalid password/,
    'Give the right user and password, in the address or in CEOPT_QUEUE_PASSWORD.',
  ],
  [
    /NOPERM|user executing the script|ACL failure/,
    'Give the user the rights "~ceopt:* +@all -@dangerous". ACL LOG shows what was refused.',
  ],
  [/\bOOM\b/, "Free some of the server's memory, or raise its maxmemory."],
  [/READONLY|MASTERDOWN|master -> replica/, 'Use the address of the primary server, or promote this one.'],
  [/NOREPLICAS/, "Bring back the server's replicas, or lower its min-replicas-to-write."],
  [/MISCONF/, 'Let the server write to its disk again, or turn its saving off.'],
  [/LOADING/, 'Wait until it has loaded its data.'],
  [/\bBUSY\b/, 'Wait for the script that it is running, or end that with SCRIPT KILL.'],
  [/DENIED/, 'Give the server a password.'],
  [/max number of clients/, "Raise the server's maxclients."],
  [/CROSSSLOT|CLUSTERDOWN|\bMOVED\b|cluster (mode|node)/, NEEDS_ONE_SERVER],
  [/unknown (redis )?command|non deterministic/i, NEEDS_REDIS_5],
  [/DB index/, 'Choose a database that the server has.'],
  [/WRONGTYPE/, 'Another program uses keys that begin with "ceopt:". Choose another database.'],
  [
    /SELF_SIGNED_CERT|UNABLE_TO_VERIFY_LEAF|UNABLE_TO_GET_ISSUER/,
    "To trust the server's certificate, set NODE_EXTRA_CA_CERTS to the PEM file of the authority that signed it.",
  ],
  [/CERT_ALTNAME/, "Use a host name that the server's certificate lists."],
  [/CERT_HAS_EXPIRED/, "Renew the server's certificate."],
];
const CHECK_THE_ADDRESS =
  'Check that the server is running at this address, and whether it takes redis:// or rediss://.';

export function remedyFor(error: unknown): string {
  const { message, code } = error as NodeJS.ErrnoException;
  const known = REMEDIES.find(([pattern]: [RegExp, string]): boolean => pattern.test(`${code} ${message}`));
  return known?.[1] ?? (isLostConnection(error) ? CHECK_THE_ADDRESS : "See the server's log.");
}

/** A system error such as ECONNRESET, or ioredis's own word for one. */
export function isLostConnection(error: unknown): boolean {
  const { message, code = '' } = error as NodeJS.ErrnoException;
  return /^E(?!RR_)/.test(code) || /^(Connection is closed|Socket timeout)/.test(message);
}

/** The cause and the cure. A server may quote the command that it refused, password and all. */
export function describeError(error: unknown, { password }: QueueAddress): string {
  const { message, code } = error as NodeJS.ErrnoException;
  const text = message || code || String(error);
  const cause = (password ? text.replaceAll(password, '…') : text).replace(/ script: \w{40}.*/, '');
  return `${cause.trim().replace(/\.$/, '')}. ${remedyFor(error)}`;
}
