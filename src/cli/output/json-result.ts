import type { Writable } from 'node:stream';
import { nonFiniteAsText, type Row, rowSchema, type Summary } from '../../protocol/index.js';
import { printable } from '../../system/printable.js';
import { inChunks, writeAll } from './chunks.js';

/** Writes the library's result object in pieces: the history of a large problem may outgrow a string. */
export function writeJsonResult(output: Writable, summary: Summary, history: Row[]): Promise<void> {
  return writeAll(output, inChunks(resultPieces(summary, history)));
}

function* resultPieces({ CEstr, ...fields }: Summary, history: Row[]): Generator<string> {
  // JSON itself escapes only the controls below the space.
  yield printable(toJson({ ...fields, CEstr })).slice(0, -'}}'.length);
  for (const column of rowSchema.keyof().options) {
    yield `,"${column}":[`;
    for (const [index, row] of history.entries()) yield (index > 0 ? ',' : '') + toJson(row[column]);
    yield ']';
  }
  yield '}}\n';
}

function toJson(value: unknown): string {
  // A replacer is several times slower, and most vectors need none.
  const allFinite = Array.isArray(value) && value.every(Number.isFinite);
  return JSON.stringify(value, allFinite ? undefined : nonFiniteAsText);
}
