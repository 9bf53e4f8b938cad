// What a run and a worker must have in common, and how they tell each other what differs.
import * as z from 'zod';
import { type Source, sourceSchema } from '../../protocol/index.js';
import { sha256 } from '../source/code-hash.js';
import { isOutside } from '../source/paths.js';
import { changesBetween, listChanges } from '../store/changes.js';

/** 64 bits tell two versions of a file apart, and keep a heartbeat small. */
const HASH_LENGTH = 16;
/** An identity travels with every heartbeat, so a long list is left out of it. The queue's name still covers it. */
const MOST_LISTED = 200;
const EMPTY_FILE = sha256('');

export const identitySchema = z.object({
  /** The name of its queue. */
  queue: z.string(),
  /** The problem file's name, by which a copy with other content is noticed. */
  file: z.string(),
  release: z.string().optional(),
  /** Its source in short. Here `hash` is that of the variables, and `data` has the program's files too. */
  source: sourceSchema.optional(),
});
export type Identity = z.infer<typeof identitySchema>;

/** Only those with the same release, code, data and variables get the same queue. */
export function identify(source: Source, file: string, release: string): Identity {
  const { code = {}, variables = {}, written } = source;
  const shorten = (hashes: [string, string][]): Record<string, string> =>
    Object.fromEntries(
      hashes.map(([path, hash]: [string, string]): string[] => [
        path,
        (code[path] ?? hash).slice(0, HASH_LENGTH),
      ]),
    );
  const files = shorten(Object.entries(source.files));
  const data = shorten([
    ...Object.entries(source.data ?? {}),
    // Like a missing one, an empty file is most likely waiting for the program's output.
    ...Object.entries(source.program ?? {}).filter(
      ([, hash]: [string, string]): boolean => hash !== EMPTY_FILE,
    ),
  ]);
  const hash = sha256(JSON.stringify(variables)).slice(0, HASH_LENGTH);
  // On another machine the problem file may have another name, and data outside its folder another place.
  const placed = Object.keys(data).map((path: string): string => data[path] + (isOutside(path) ? '' : path));
  const queue = sha256(JSON.stringify([release, Object.values(files).sort(), placed.sort(), hash])).slice(
    0,
    32,
  );
  const isShort = (hashes: object): boolean => Object.keys(hashes).length <= MOST_LISTED;
  const summary = {
    hash,
    files,
    data,
    code: {},
    variables: isShort(variables) ? variables : undefined,
    written,
  };
  return { queue, file, release, source: isShort({ ...files, ...data }) ? summary : undefined };
}

/** Whether the other is meant to be the same problem: it has its name or its code. */
export function isSameProblem(own: Identity, other: Identity): boolean {
  const codeOf = ({ source }: Identity): string | undefined =>
    source && Object.values(source.files).sort().join();
  return own.file === other.file || (own.source !== undefined && codeOf(own) === codeOf(other));
}

/**
 * What the other has, such as "another version of sim.py". Gives nothing where the two may work together. Their
 * queues can differ even so, by a file that only one of them knows to be an output.
 */
export function differenceFrom(own: Identity, other: Identity): string | undefined {
  if (own.queue === other.queue) return undefined;
  if (own.release !== other.release) return 'another release of ceopt';
  if (!own.source || !other.source) return `another version of ${own.file} or of a file that it uses`;
  const changes = changesBetween(own.source, other.source);
  if (changes.length > 0) return `another version of ${listChanges(changes)}`;
  return own.source.hash === other.source.hash ? undefined : 'other variables';
}
