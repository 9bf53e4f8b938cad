import { createHash, type Hash } from 'node:crypto';
import type { Stats } from 'node:fs';
import { open, readFile, stat } from 'node:fs/promises';
import { whenUnlocked } from '../../system/locked-files.js';
import { hashCode, isCode } from './code-hash.js';

/** Few reads, and little memory however large the file. */
const CHUNK_BYTES = 2 ** 20;
/** As git does, the start of a file decides whether it is text. */
const SNIFFED_BYTES = 8000;
const CR = 13;
const LF = 10;
/** The coarsest clock of a file system, FAT's. Within one tick, a file may change and keep its times. */
const TICK_MS = 2000;
/** Bounds the memory of an editor that stays open for weeks. */
const MOST_REMEMBERED = 20_000;

/** `imported` is text whatever it holds, as the format of runs has it. `data` may be binary. */
export type FileKind = 'imported' | 'data';

const remembered = new Map<string, { stamp: string; hash: Promise<string | undefined> }>();

/** Nothing for a folder, a pipe or a device, whose reading might never end. */
export async function statFile(path: string): Promise<Stats | undefined> {
  const stats = await whenUnlocked((): Promise<Stats> => stat(path)).catch((): undefined => undefined);
  return stats?.isFile() ? stats : undefined;
}

/** What differs once a file has been written. */
export function stampOf({ size, mtimeMs, ctimeMs, ino }: Stats): string {
  return [size, mtimeMs, ctimeMs, ino].join();
}

/** The SHA-256 of a file, or nothing where it cannot be read. In text, CRLF is read as LF, as git changes it. */
export function hashFile(path: string, kind: FileKind): Promise<string | undefined> {
  return remember(path, kind, (): Promise<string> => hashStream(path, kind));
}

export function hashFileCode(path: string, isProblem: boolean): Promise<string | undefined> {
  return remember(
    path,
    isProblem ? 'problem' : 'code',
    async ({ size }: Stats): Promise<string | undefined> =>
      isCode(path, size) ? hashCode(await readFile(path), path, isProblem) : undefined,
  );
}

/** What `hashFile` gives for an imported file with this content. */
export function hashImported(bytes: Buffer): string {
  return addText(createHash('sha256'), Buffer.from(bytes)).digest('hex');
}

async function remember(
  path: string,
  purpose: string,
  compute: (stats: Stats) => Promise<string | undefined>,
): Promise<string | undefined> {
  const stats = await statFile(path);
  if (!stats) return undefined;
  const [key, stamp] = [`${purpose} ${path}`, stampOf(stats)];
  const known = remembered.get(key);
  if (known?.stamp === stamp) return known.hash;
  const isSettled = Math.abs(Date.now() - stats.mtimeMs) > TICK_MS;
  const hash = whenUnlocked((): Promise<string | undefined> => compute(stats)).catch((): undefined => {
    remembered.delete(key);
  });
  if (remembered.size >= MOST_REMEMBERED) remembered.clear();
  if (isSettled) remembered.set(key, { stamp, hash });
  return hash;
}

async function hashStream(path: string, kind: FileKind): Promise<string> {
  const hash = createHash('sha256');
  const file = await open(path);
  try {
    const buffer = Buffer.allocUnsafe(Math.min(CHUNK_BYTES, (await file.stat()).size + 2));
    let isText: boolean | undefined = kind === 'imported' ? true : undefined;
    for (let position = 0; ; ) {
      const { bytesRead } = await file.read(buffer, 0, buffer.length, position);
      if (bytesRead === 0) return hash.digest('hex');
      // A CR at the end is left for the next chunk, which may start with its LF.
      const length = bytesRead > 1 && buffer[bytesRead - 1] === CR ? bytesRead - 1 : bytesRead;
      const chunk = buffer.subarray(0, length);
      isText ??= !chunk.subarray(0, SNIFFED_BYTES).some(isControl);
      if (isText) addText(hash, chunk);
      else hash.update(chunk);
      position += length;
    }
  } finally {
    await file.close();
  }
}

/** Text has tabs, line ends and form feeds, and now and then Ctrl-Z or an escape. */
function isControl(byte: number): boolean {
  return byte < 9 || (byte > CR && byte < 26);
}

/** Overwrites `bytes`. */
function addText(hash: Hash, bytes: Buffer): Hash {
  let length = bytes.indexOf(CR);
  if (length < 0) return hash.update(bytes);
  const last = bytes.length - 1;
  for (let i = length; i < last; i++) {
    const byte = bytes[i];
    if (byte !== CR || bytes[i + 1] !== LF) bytes[length++] = byte;
  }
  bytes[length++] = bytes[last];
  return hash.update(bytes.subarray(0, length));
}
