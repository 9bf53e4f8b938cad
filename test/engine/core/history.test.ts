import { optimize, real } from 'ceopt';
import { expect, test } from 'vitest';

const endless = { method: 'classic', sampleSize: 2, sigmaTolerance: 1e-300, beta: 0, seed: 1 };
const problem = { variables: real(-1, 2), objective: (x) => x * x };

test('up to 10,000 rows are all kept', async () => {
  const { CEstr } = await optimize(problem, { ...endless, maxIterations: 10_000 });
  expect(CEstr.iteration).toEqual(Array.from({ length: 10_000 }, (_, t) => t + 1));
});

test('a longer history is thinned evenly, and keeps its first and last rows', async () => {
  const { CEstr, value } = await optimize(problem, { ...endless, maxIterations: 25_002 });
  expect(CEstr.iteration).toEqual([...Array.from({ length: 6251 }, (_, t) => 4 * t + 1), 25_002]);
  expect(CEstr.xmean).toHaveLength(6252);
  expect(CEstr.Fbest.at(-1)).toBe(value);
});
