import { expect, test } from 'vitest';
import { endings } from '../../src/engine/stopping/endings.js';
import { EXIT_FLAGS, limitReached } from '../../src/protocol/exit-flags.js';

test.each(Object.entries(EXIT_FLAGS))("the exit flag of %s is the engine's", (name, flag) => {
  expect(endings[name].flag).toBe(flag);
});

test('only the endings at a limit name an option', () => {
  const atLimit = Object.entries(endings).filter(([, { flag }]) => limitReached(flag));
  expect(Object.fromEntries(atLimit.map(([name, { flag }]) => [name, limitReached(flag)]))).toEqual({
    maxIterations: 'maxIterations',
    maxEvaluations: 'maxEvaluations',
    maxSeconds: 'maxSeconds',
  });
  expect(limitReached(undefined)).toBeUndefined();
});
