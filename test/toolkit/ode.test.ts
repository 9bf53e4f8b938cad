import { expect, test } from 'vitest';
import { optimize, real } from '../../src/index.js';
import { solveOde } from '../../src/toolkit/index.js';

const spring = (_: number, [x, v]: readonly number[]) => [v, -x];
const grid = (end: number, count: number) => Array.from({ length: count + 1 }, (_, i) => (end * i) / count);

test.each([1e-4, 1e-7, 1e-10])('the error between steps follows a tolerance of %d', (tolerance) => {
  const times = grid(10, 1000);
  const states = solveOde(spring, [1, 0], times, {
    relativeTolerance: tolerance,
    absoluteTolerance: tolerance,
  });
  const worst = Math.max(...states.map(([x], i) => Math.abs(x - Math.cos(times[i]))));
  expect(worst).toBeLessThan(10 * tolerance);
});

test('the interpolation is exact for a quartic, and costs no calls', () => {
  const callsFor = (times: number[]) => {
    let calls = 0;
    const derivative = (t: number) => {
      calls++;
      return [4 * t ** 3];
    };
    for (const [i, [y]] of solveOde(derivative, [0], times).entries())
      expect(y).toBeCloseTo(times[i] ** 4, 11);
    return calls;
  };
  expect(callsFor(grid(2, 333))).toBe(callsFor([0, 2]));
});

test("Arenstorf's orbit closes, through its near collisions", () => {
  const moon = 0.012277471;
  const start = [0.994, 0, 0, -2.001585106379082];
  const orbit = (_: number, [x, y, u, v]: readonly number[]) => {
    const earthPull = (1 - moon) / Math.hypot(x + moon, y) ** 3;
    const moonPull = moon / Math.hypot(x - 1 + moon, y) ** 3;
    return [
      u,
      v,
      x + 2 * v - earthPull * (x + moon) - moonPull * (x - 1 + moon),
      y - 2 * u - (earthPull + moonPull) * y,
    ];
  };
  const [, end] = solveOde(orbit, start, [0, 17.06521656015796], {
    relativeTolerance: 1e-10,
    absoluteTolerance: 1e-12,
  });
  for (const [j, value] of end.entries()) expect(value).toBeCloseTo(start[j], 4);
});

test('time may run backwards, repeat or stand still', () => {
  const states = solveOde((_, [y]) => [y], [1], [0, -1, -1, -2]).flat();
  for (const [i, t] of [0, -1, -1, -2].entries()) expect(states[i]).toBeCloseTo(Math.exp(t), 6);
  expect(solveOde(spring, [1, 0], [3])).toEqual([[1, 0]]);
});

test('a trial step that leaves the domain is taken again, shorter', () => {
  const [, [y]] = solveOde((_, [level]) => [-50 * Math.sqrt(level) ** 3], [1], [0, 10]);
  expect(y * 251 ** 2).toBeCloseTo(1, 3);
});

test('failures and wrong calls say what happened', () => {
  expect(() => solveOde((_, [y]) => [y * y], [1], [0, 2])).toThrow(/blows up .* at t = (1\.0000|0\.9999)/);
  expect(() => solveOde((t) => [t > 0 ? NaN : 1], [1], [0, 2])).toThrow('stops being a number');
  expect(() => solveOde((t, [y]) => [1e9 * (t - y)], [1], [0, 2], { maxSteps: 500 })).toThrow(
    'maxSteps, 500',
  );
  expect(() => solveOde(() => [NaN], [1], [0, 1])).toThrow('the derivative is [NaN] at t = 0');
  expect(() => solveOde(() => [1], [1, 2], [0, 1])).toThrow('an array of 2 numbers, but gave [1]');
  expect(() => solveOde(spring, [1, 0], [0, 2, 1])).toThrow('times[2] is 1, after 2');
  expect(() => solveOde(spring, [1, 0], [0, NaN])).toThrow('times[1] is NaN');
  expect(() => solveOde(spring, [1, 0], [0, 1], { rtol: 1 } as object)).toThrow('"relativeTolerance"');
});

test('a wild candidate fails, and the search goes on', async () => {
  // y = 1 / (1 − rate t) blows up before t = 1 where the rate is above 1.
  const objective = (rate: number) => (solveOde((_, [y]) => [rate * y * y], [1], [0, 1])[1][0] - 2) ** 2;
  const result = await optimize({ variables: real(0, 3), objective }, { seed: 1, maxEvaluations: 300 });
  expect(result.x).toBeCloseTo(0.5, 4);
  expect(result.failedEvaluations).toBeGreaterThan(0);
  const hopeless = optimize({ variables: real(2, 3), objective }, { seed: 1, maxEvaluations: 20 });
  await expect(hopeless).rejects.toThrow(/All 20 evaluations failed.*blows up/);
});
