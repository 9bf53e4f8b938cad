import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { deserialize, serialize } from 'node:v8';
import { describeSerializable, restore, save } from '../../engine/snapshot.js';
import { STATE_FILE } from '../../protocol/index.js';
import type { JobState } from '../../solve/job.js';
import { whenUnlockedSync } from '../../system/locked-files.js';
import { replaceFileSync } from '../../system/replace-file.js';

const SEAL_BYTES = 20;

/** Covers the engine's code too, so that state from another release fails the check just as a damaged one does. */
function sealOf(body: Uint8Array): Buffer {
  return createHash('sha1').update(describeSerializable()).update(body).digest();
}

export function writeState(folder: string, { search, settings, notes }: JobState): void {
  const body = serialize(save({ search, settings, notes }));
  replaceFileSync(join(folder, STATE_FILE), [sealOf(body), body]);
}

/** Nothing, where there is none that this release can use. */
export function readState(folder: string): JobState | undefined {
  try {
    const bytes = whenUnlockedSync(() => readFileSync(join(folder, STATE_FILE)));
    const body = bytes.subarray(SEAL_BYTES);
    return sealOf(body).equals(bytes.subarray(0, SEAL_BYTES)) ? restore(deserialize(body)) : undefined;
  } catch {
    return undefined;
  }
}
