import type { Writable } from 'node:stream';

/** A pipe's usual buffer, so that writes are few and none waits long. */
const CHUNK_LENGTH = 1 << 16;

/** Joins small pieces of a text that, whole, might outgrow a string. */
export function* inChunks(pieces: Iterable<string>): Generator<string> {
  let chunk = '';
  for (const piece of pieces) {
    chunk += piece;
    if (chunk.length < CHUNK_LENGTH) continue;
    yield chunk;
    chunk = '';
  }
  yield chunk;
}

/** It stops where the reader has gone. */
export async function writeAll(output: Writable, chunks: Iterable<string>): Promise<void> {
  for (const chunk of chunks) {
    if (await new Promise((resolve: (error: unknown) => void): unknown => output.write(chunk, resolve)))
      return;
  }
}
