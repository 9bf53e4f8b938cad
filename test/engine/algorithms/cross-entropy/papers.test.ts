import { expect, test } from 'vitest';
import { classicStudies } from '../../../../bench/problems/classic-studies.js';
import { seeds } from '../../../support/statistics.js';

test.each(classicStudies)('$name: $criterion in most seeds', async ({ run, meets }) => {
  let met = 0;
  for (const seed of seeds(5)) if (meets(await run(seed))) met++;
  expect(met).toBeGreaterThanOrEqual(4);
});
