import { expect, test } from 'vitest';
import { fitEvaluations } from '../../../src/cli/report/evaluations.js';
import type { Best } from '../../../src/protocol/index.js';

test('a report keeps all evaluations that fit, and otherwise a stated selection with the best', () => {
  const evaluations = Array.from({ length: 1000 }, (_, k) => ({
    number: k + 1,
    x: [k],
    value: Math.abs(k - 611),
    status: 'ok',
    seconds: 0,
  }));
  const logged = { evaluations, caveats: [] };
  const best = { x: [611], value: 0 } as Best;
  expect(fitEvaluations(logged, best)).toBe(logged);
  const fitted = fitEvaluations(logged, best, 6500);
  expect(JSON.stringify(fitted.evaluations).length).toBeLessThan(6500);
  expect(fitted.evaluations).toContain(evaluations[611]);
  expect(fitted.caveats[0]).toContain('holds 101 of the 1,000 logged evaluations: the best, and one in 10.');
});
