import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { deserialize, serialize } from 'node:v8';
import { constants, gunzipSync, gzipSync } from 'node:zlib';
import { describeSerializable, restore, save } from '../../engine/snapshot.js';
import { STATE_FILE } from '../../protocol/index.js';
import type { JobState } from '../../solve/job.js';
import { whenUnlockedSync } from '../../system/locked-files.js';
import { replaceFileSync } from '../../system/replace-file.js';

/** The length of a SHA-1. */
const SEAL_BYTES = 20;
/** The first byte of a compressed body. V8's own is 0xff. */
const GZIP_MARK = 0x1f;

/** Covers the engine's code too, so that state from another release fails the check just as a damaged one does. */
function sealOf(body: Uint8Array): Buffer {
  return createHash('sha1').update(describeSerializable()).update(body).digest();
}

function encode({ search, settings, notes }: JobState): Uint8Array {
  return serialize(save({ search, settings, notes }));
}

export function writeState(folder: string, state: JobState): void {
  writeBody(join(folder, STATE_FILE), encode(state));
}

/** Compressed, which takes too long for mid-run. It is written only if it has fewer bytes than this: says whether. */
export function writeStateIfSmaller(path: string, state: JobState, bytes: number): boolean {
  const body = gzipSync(encode(state), { level: constants.Z_BEST_SPEED });
  if (body.length < bytes) writeBody(path, body);
  return body.length < bytes;
}

function writeBody(path: string, body: Uint8Array): void {
  replaceFileSync(path, [sealOf(body), body]);
}

/** Nothing, where there is none that this release can use. */
export function readState(folder: string): JobState | undefined {
  try {
    const bytes = whenUnlockedSync(() => readFileSync(join(folder, STATE_FILE)));
    const body = bytes.subarray(SEAL_BYTES);
    if (!sealOf(body).equals(bytes.subarray(0, SEAL_BYTES))) return undefined;
    return restore(deserialize(body[0] === GZIP_MARK ? gunzipSync(body) : body));
  } catch {
    return undefined;
  }
}
