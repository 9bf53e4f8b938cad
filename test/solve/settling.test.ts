import { expect, test } from 'vitest';
import tank from '../../examples/tank.ceopt.js';
import { createOptimizer, optimize, real } from '../../src/index.js';

const seed = 1;

test('with checkSeconds 0 a run ends right, soon after its answer, and says that it has not checked', async () => {
  const [settled, checked] = [
    await optimize(tank, { seed, checkSeconds: 0 }),
    await optimize(tank, { seed }),
  ];
  expect(settled).toMatchObject({
    converged: true,
    exitFlag: 12,
    checkEvaluations: 0,
    value: expect.closeTo(checked.value, 4),
  });
  expect(settled.message).toContain('not been checked');
  expect(settled.evaluations).toBeLessThan(300);
  expect(checked).toMatchObject({ exitFlag: 4, foundAt: settled.foundAt });
  expect(checked).not.toHaveProperty('checkEvaluations');
});

test('the count of a check that the clock ended repeats the run', async () => {
  const timed = await optimize(tank, { seed, checkSeconds: 0.002 });
  expect(await optimize(tank, { seed, checkEvaluations: timed.checkEvaluations })).toEqual(timed);
  expect((await optimize(tank, { seed, checkEvaluations: 500 })).message).toMatch(
    /checked with \d{3} more evaluations/,
  );
});

test('a budget is spent whatever checkSeconds says', async () => {
  expect(await optimize(tank, { seed, checkSeconds: 0, maxEvaluations: 2000 })).toMatchObject({
    exitFlag: 3,
    evaluations: 2000,
  });
});

test('a run that settles on nothing feasible has not converged', async () => {
  const problem = { variables: real(0, 1), objective: (x) => x, inequalities: (x) => [2 - x] };
  expect(await optimize(problem, { seed, checkSeconds: 0 })).toMatchObject({
    converged: false,
    feasible: false,
    x: expect.closeTo(1, 9),
  });
});

test('foundAt is the last gain of more than a millionth, or 0 for a known point', () => {
  const optimizer = createOptimizer({ variables: real(0, 9) }, { seed, from: [{ x: 0, value: 5 }] });
  const foundAt = [6, 3, 1, 1 - 4e-7, 2, 1 - 8e-7, 1 - 12e-7].map((value, i) => {
    optimizer.tell([i + 1], [value]);
    return optimizer.result().foundAt;
  });
  expect(foundAt).toEqual([0, 2, 3, 3, 3, 3, 4]);
});
