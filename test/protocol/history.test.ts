import fc from 'fast-check';
import { expect, test } from 'vitest';
import { appendRows, type Row } from '../../src/protocol/index.js';

test('however the rows are batched, the history is evenly thinned and ends with the last row', () => {
  const capacity = 8;
  fc.assert(
    fc.property(fc.integer({ min: 1, max: 200 }), fc.integer({ min: 1, max: 50 }), (total, batchSize) => {
      const history: Row[] = [];
      let batch: Row[] = [];
      let stride = 1;
      for (let iteration = 1; iteration <= total; iteration++) {
        if (iteration > capacity * stride) stride *= 2;
        if ((iteration - 1) % stride === 0 || iteration === total) batch.push({ iteration } as Row);
        if (batch.length === batchSize || iteration === total) {
          appendRows(history, batch, stride);
          batch = [];
        }
      }
      const all = Array.from({ length: total }, (_, index) => index + 1);
      expect(history.map((row) => row.iteration)).toEqual(
        all.filter((t) => (t - 1) % stride === 0 || t === total),
      );
    }),
    { seed: 1, numRuns: 300 },
  );
});
