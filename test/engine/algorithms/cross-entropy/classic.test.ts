import { createOptimizer, optimize, real } from 'ceopt';
import { describe, expect, test, vi } from 'vitest';
import { rosenbrock } from '../../../../bench/problems/functions.js';
import { mean, median } from '../../../support/statistics.js';

const bowl = { variables: real(-5, 5, { size: 2 }), objective: ([a, b]) => (a - 1) ** 2 + (b + 2) ** 2 };
const classic = (problem, options = {}) => optimize(problem, { method: 'classic', seed: 1, ...options });

test.each([
  ['dynamic', { beta: 0.8, q: 3 }, (t) => 0.8 - 0.8 * (1 - 1 / t) ** 3],
  ['fixed', {}, () => 0.7],
])('each row follows equations 31 to 38, with %s smoothing', (smoothing, options, betaAt) => {
  const variables = real(-50, 50, { start: 4, spread: 3 });
  const optimizer = createOptimizer(
    { variables },
    { method: 'classic', seed: 1, sampleSize: 50, eliteFraction: 0.1, alpha: 0.7, smoothing, ...options },
  );
  let [mu, sigma] = [4, 3];
  for (let t = 1; t <= 4; t++) {
    const xs = optimizer.ask();
    optimizer.tell(xs.map((x) => x * x));
    const elites = xs.sort((a, b) => a * a - b * b).slice(0, 5);
    const deviation = Math.sqrt((mean(elites.map((x) => (x - mean(elites)) ** 2)) * 5) / 4);
    const change = betaAt(t) * (deviation - sigma);
    mu += 0.7 * (mean(elites) - mu);
    sigma += change;
    const { CEstr } = optimizer.result();
    expect(CEstr.xmean[t - 1][0]).toBeCloseTo(mu, 10);
    expect(CEstr.sigma[t - 1][0]).toBeCloseTo(sigma, 10);
    expect(CEstr.xmedian[t - 1][0]).toBe(median(elites));
    expect(CEstr.gamma[t - 1]).toBe(elites[4] * elites[4]);
    expect(CEstr.Fmedian[t - 1]).toBe(elites[2] * elites[2]);
    expect(CEstr.Fmean[t - 1]).toBeCloseTo(mean(elites.map((x) => x * x)), 10);
    expect(CEstr.ErrorS[t - 1]).toBeCloseTo(Math.abs(change) / (1e-6 + 1e-3 * sigma), 6);
  }
});

test.each([
  [1, false, { maxIterations: 3 }],
  [2, false, { maxStall: 1, valueTolerance: 0 }],
  [3, false, { maxEvaluations: 250 }],
  [4, true, { maxStall: 5, valueTolerance: 10 }],
  [5, true, { absoluteTolerance: [1e-2, 1e-3] }],
  [6, true, { target: 0.01 }],
])('exit flag %i', async (exitFlag, converged, options) => {
  expect(await classic(bowl, options)).toMatchObject({
    exitFlag,
    converged,
    CEstr: { ConvergenceStatus: converged },
  });
});

test('the max-σ stop ends the run at the first iteration below it', async () => {
  const { CEstr, exitFlag } = await classic(bowl, { smoothing: 'fixed', sigmaTolerance: 1e-7 });
  expect(exitFlag).toBe(5);
  expect(Math.max(...CEstr.sigma.at(-1))).toBeLessThan(1e-7);
  expect(Math.max(...CEstr.sigma.at(-2))).toBeGreaterThanOrEqual(1e-7);
});

test('an elite share that rounds to one sample still gives two elites', async () => {
  const { CEstr } = await classic(bowl, { sampleSize: 10, eliteFraction: 0.01, beta: 1, maxIterations: 1 });
  expect(CEstr.gamma[0]).toBeGreaterThan(CEstr.Fbest[0]);
  expect(Math.min(...CEstr.sigma[0])).toBeGreaterThan(0);
});

test('injection frees a run that fixed smoothing leaves stuck', async () => {
  const problem = { variables: real(-2, 2, { size: 5 }), objective: rosenbrock };
  const options = {
    smoothing: 'fixed',
    alpha: 0.8,
    sampleSize: 500,
    eliteFraction: 0.02,
    sigmaTolerance: 1e-6,
  };
  const stuck = await classic(problem, options);
  const freed = await classic(problem, { ...options, injection: 0.05 });
  expect(freed.CEstr.phase).toContain('injection');
  expect(freed.value).toBeLessThan(stuck.value / 10);
});

test('verbose prints a row an iteration, and the ending', async () => {
  const log = vi.spyOn(console, 'log').mockImplementation(() => {});
  const { CEstr } = await classic(bowl, { verbose: true, maxIterations: 2 });
  const lines = log.mock.calls.map(([line]) => line.trim());
  log.mockRestore();
  expect(lines[0]).toMatch(/^iter +Fcount +stall +Fbest/);
  expect(lines[2].split(/ +/).slice(0, 4)).toEqual([
    '2',
    '200',
    String(CEstr.stall),
    CEstr.Fbest[1].toExponential(6),
  ]);
  expect(lines[3]).toContain('exit flag 1');
});

describe('constraints', () => {
  const fenced = { ...bowl, inequalities: ([a, b]) => [a - b - 1] };

  test.each(['AugLagLog', 'AugLagMax', 'proportional', 'constant', 'rejection'])(
    '%s ends feasible near the optimum, and reports the plain objective',
    async (constraintMethod) => {
      const result = await classic(fenced, { constraintMethod });
      expect(result.feasible).toBe(true);
      expect(result.value).toBeCloseTo(2, 1);
      expect(result.value).toBe(bowl.objective(result.x));
    },
  );

  test.each(['AugLagLog', 'AugLagMax'])(
    '%s moves the distribution itself onto the constraint',
    async (constraintMethod) => {
      const steep = { ...fenced, objective: (x) => 1e4 * bowl.objective(x) };
      const [a, b] = (await classic(steep, { constraintMethod })).CEstr.xmean.at(-1);
      expect(Math.abs(a - b - 1)).toBeLessThan(0.01);
    },
  );

  test('rejection spares the objective infeasible points after the first batch', async () => {
    const seen = [];
    const objective = (x) => seen.push(x) && bowl.objective(x);
    const result = await classic({ ...fenced, objective }, { constraintMethod: 'rejection' });
    expect(seen.slice(100).every(([a, b]) => a - b - 1 <= 1e-6)).toBe(true);
    expect(result.evaluations).toBeGreaterThan(seen.length);
    expect(result.failedEvaluations).toBe(0);
  });

  test('rejection gives up with a message where nearly all is rejected', async () => {
    const result = await classic(
      { ...bowl, equalities: ([a, b]) => [a - b] },
      { constraintMethod: 'rejection' },
    );
    expect(result).toMatchObject({ converged: false, exitFlag: 11, evaluations: 10_000 });
    expect(result.message).toContain('rejected');
  });
});
