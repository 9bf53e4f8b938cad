import { expect, test } from 'vitest';
import { Batch } from '../../../src/engine/core/batch.js';
import { EvaluationCache } from '../../../src/engine/core/evaluation-cache.js';

test.each([
  [100, 100],
  [70_000, 32_768],
])('a memory of %i points shrinks to the latest %i, and grows again', (count, kept) => {
  const [memory, batch] = [new EvaluationCache(), new Batch(1)];
  batch.reset(1);
  function store(from: number, to: number) {
    for (let i = from; i < to; i++) {
      batch.values[0] = i;
      memory.store(7919 * i, batch, 0);
    }
  }
  const recalled = (i: number) => memory.recall(7919 * i, batch, 0) && batch.values[0];
  store(0, count);
  memory.shrink();
  store(count, 2 * count);
  const oldest = count - kept;
  expect([oldest - 1, oldest, 2 * count - 1].map(recalled)).toEqual([false, oldest, 2 * count - 1]);
});
