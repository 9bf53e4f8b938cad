import { expect, test } from 'vitest';
import design from '../../media/templates/design.js';
import fit from '../../media/templates/fit.js';
import valley from '../../media/templates/function.js';
import { optimize } from '../../src/index.js';

test('each template of "New problem…" solves as it stands', async () => {
  expect((await optimize(valley, { seed: 1 })).value).toBeLessThan(0.05);
  expect((await optimize(fit, { seed: 1 })).x.rate).toBeCloseTo(0.5, 1);
  const beam = await optimize(design, { seed: 1 });
  expect(beam.feasible).toBe(true);
  // Both constraints bind: depth = 3 width, and 1.5 width³ = 100.
  expect(beam.value / (3 * (100 / 1.5) ** (2 / 3))).toBeCloseTo(1, 1);
});
