import { expect, it } from 'vitest';
import { Batch } from '../../../src/engine/core/batch.js';
import { EvaluationCache, fingerprint } from '../../../src/engine/core/evaluation-cache.js';

it('gives each of many like points its own fingerprint', () => {
  const batch = new Batch(18);
  batch.reset(1);
  const keys = new Set<number>();
  for (let bits = 0; bits < 2 ** 18; bits++) {
    for (let j = 0; j < 18; j++) batch.points[j] = ((bits >> j) & 1) / (j % 3 === 0 ? 2 : 1);
    keys.add(fingerprint(batch, 0));
  }
  expect(keys.size).toBe(2 ** 18);
});

it('stays within its limit, and keeps the latest results', () => {
  const memory = new EvaluationCache(512);
  const batch = new Batch(1);
  batch.reset(1);
  batch.setConstraintCounts(1, 1);
  for (let key = 0; key < 5000; key++) {
    batch.values[0] = key;
    batch.constraints[0] = -key;
    memory.store(key, batch, 0);
  }
  expect(memory.size).toBeLessThanOrEqual(512);
  expect([memory.has(0), memory.recall(4750, batch, 0), batch.values[0], batch.constraints[0]]).toEqual([
    false,
    true,
    4750,
    -4750,
  ]);
});
