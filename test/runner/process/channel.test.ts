import { once } from 'node:events';
import { PassThrough } from 'node:stream';
import { setImmediate } from 'node:timers/promises';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { encodeFrame, readFrames } from '../../../src/runner/process/channel.js';

test('messages arrive whole however the bytes are split, and a cut-off last one is dropped', async () => {
  const messages = fc.array(fc.array(fc.oneof(fc.double(), fc.constantFrom(NaN, -Infinity), fc.string())));
  await fc.assert(
    fc.asyncProperty(messages, fc.integer({ min: 1, max: 64 }), async (sent, chunkSize) => {
      const bytes = Buffer.concat([...sent, 'cut off'].map(encodeFrame)).subarray(0, -1);
      const channel = new PassThrough();
      const received: unknown[] = [];
      readFrames(channel, (message) => received.push(message));
      for (let at = 0; at < bytes.length; at += chunkSize) {
        channel.write(bytes.subarray(at, at + chunkSize));
        await setImmediate();
      }
      await once(channel.end(), 'end');
      expect(received).toEqual(sent);
    }),
    { seed: 1 },
  );
});
