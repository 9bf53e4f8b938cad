import { readFileSync, statSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { show } from '../problem/show.js';
import { decodeText } from '../system/decode.js';
import { whenUnlockedSync } from '../system/locked-files.js';

/** Enough to recognize a word or a cell in an error, and leaves the message on one line. */
const LONGEST_QUOTE = 40;

/** A path, a file URL, or a file's bytes. */
export type TextSource = string | URL | Uint8Array;

export interface Text {
  /** What to call it in a message. */
  name: string;
  /** Without a byte-order mark, and with "\n" for every line ending. */
  text: string;
}

/** Half of the longest string that V8 can make. */
const MOST_BYTES = 256 * 2 ** 20;

/** The one place where the toolkit reads and decodes a file. */
export function readText(source: TextSource, encoding?: string): Text {
  if (source instanceof Uint8Array) return decode(source, 'The data', encoding);
  if (typeof source !== 'string' && !(source instanceof URL)) {
    throw new TypeError(`Expected a path, a file URL or a file's bytes, but got ${show(source)}.`);
  }
  if (typeof source === 'string' && source.includes('\n')) {
    throw new TypeError(
      'Expected a path, but got several lines of text. Pass Buffer.from(text) to read those.',
    );
  }
  const path = source instanceof URL || source.startsWith('file:') ? fileURLToPath(source) : source;
  const stats = statSync(path, { throwIfNoEntry: false });
  if (!stats) throw new Error(`${path}: there is no such file (the working folder is ${process.cwd()}).`);
  if (!stats.isFile()) throw new Error(`${path}: this is not a file.`);
  if (stats.size > MOST_BYTES)
    throw new Error(`${path}: the file has ${stats.size} bytes, and the limit is 256 MB.`);
  return decode(
    whenUnlockedSync(() => readFileSync(path)),
    path,
    encoding,
  );
}

function decode(bytes: Uint8Array, name: string, encoding: string | undefined): Text {
  if (bytes[0] === 0x1f && bytes[1] === 0x8b)
    throw new Error(`${name}: this is compressed with gzip. Unpack it first.`);
  if (bytes[0] === 0x50 && bytes[1] === 0x4b && bytes[2] === 3)
    throw new Error(`${name}: this is a workbook or a zip archive. Save the sheet as CSV, or unpack it.`);
  const text = decodeText(bytes, encoding);
  if (text.includes('\0')) throw new Error(`${name}: this is not text in UTF-8, UTF-16 or Windows-1252.`);
  // DOS programs end a file with Ctrl-Z.
  const end = text.endsWith('\x1a') ? -1 : undefined;
  return { name, text: text.slice(0, end).replace(/\r+\n|\r/g, '\n') };
}

/** Part of a file, short enough to quote in an error. */
export function excerpt(text: string): string {
  return text.length > LONGEST_QUOTE ? `${text.slice(0, LONGEST_QUOTE)}…` : text;
}
