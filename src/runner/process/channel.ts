import type { Readable } from 'node:stream';
import { deserialize, serialize } from 'node:v8';
import type { PackedRows } from '../../protocol/packed-rows.js';

/** Messages have a pipe of their own, so that nothing the problem prints can be taken for one. */
export const CHANNEL_FD = 3;

/** How a `rows` event crosses the pipe. */
export interface PackedRowsEvent {
  type: 'packed rows';
  rows: PackedRows;
  stride: number;
}

/** A frame's length, as a 32-bit integer. */
const HEADER_BYTES = 4;

/** A length, then V8's own encoding, which is fast and keeps NaN and ±Infinity. */
export function encodeFrame(message: unknown): Buffer {
  const body = serialize(message);
  const header = Buffer.alloc(HEADER_BYTES);
  header.writeUInt32LE(body.length);
  return Buffer.concat([header, body]);
}

export function readFrames(channel: Readable, onMessage: (message: unknown) => void): void {
  let bodyBytes: number | undefined;
  channel.on('readable', (): void => {
    for (;;) {
      const wanted = bodyBytes ?? HEADER_BYTES;
      const bytes: Buffer | null = channel.read(wanted);
      // A short read is the last frame of a process that was killed while writing it.
      if (bytes === null || bytes.length < wanted) return;
      if (bodyBytes === undefined) {
        bodyBytes = bytes.readUInt32LE();
      } else {
        bodyBytes = undefined;
        onMessage(deserialize(bytes));
      }
    }
  });
}
