import { describe, expect, it } from 'vitest';
import { assignment, salesman } from '../../../bench/problems/combinatorial.js';
import { Instances } from '../../../bench/problems/generated.js';
import { mixedProblems } from '../../../bench/problems/mixed.js';
import { restore, save } from '../../../src/engine/snapshot.js';
import {
  binary,
  choice,
  createOptimizer,
  integer,
  optimize,
  permutation,
  real,
  subset,
  tour,
  weights,
} from '../../../src/index.js';
import { Run } from '../../../src/solve/run.js';

const sum = (values: number[]): number => values.reduce((total, value) => total + value, 0);
const seed = 1;
const everyKind = {
  r: real(-2, 2),
  n: integer(0, 1000),
  metal: choice(['tin', 'zinc', 'iron']),
  bits: binary(6),
  order: permutation(5),
  route: tour(5),
  mix: weights(3),
  bought: subset([1, 2, 3], 3),
};
const mixed = {
  variables: everyKind,
  objective: ({ r, n, metal, bits, order, route, mix, bought }) =>
    (r - 0.3) ** 2 +
    n +
    Number(metal !== 'zinc') +
    sum(bits) +
    order[0] +
    route[1] +
    (mix[0] - 0.25) ** 2 +
    mix[1] -
    sum(bought),
  inequalities: ({ n }) => [400 - n],
};

describe("'auto' on discrete variables", () => {
  it.each([
    [0, 1000],
    [-1e15, 1e15],
    [-Infinity, Infinity],
  ])('finds 263 in [%d, %d] beside an integer with no effect, and stops', async (lower, upper) => {
    const variables = { n: integer(lower, upper), idle: integer(lower, upper) };
    const result = await optimize({ variables, objective: ({ n }) => (n - 263) ** 2 }, { seed });
    expect(result).toMatchObject({ x: { n: 263 }, converged: true, exitFlag: 4 });
    expect(result.evaluations).toBeLessThan(50_000);
  });

  it.each([
    [binary(8), 256],
    [permutation(6), 720],
    [tour(3), 2],
    [tour(7), 720],
    [subset([1, 1, 1, 1, 1, 1, 9], 2), 22],
    [subset(new Array(30).fill(1), 1), 31],
    [{ a: integer(-2, 2), b: choice([1, 2, 3], { size: 2 }), c: real(1, 1), d: weights(1) }, 45],
  ])(
    'evaluates each point of a small space once, but for the noise check, and says so',
    async (variables, count) => {
      const seen = new Map<string, number>();
      const objective = (x) => {
        const key = JSON.stringify(x);
        if (!seen.has(key)) seen.set(key, Math.sin(seen.size));
        return seen.get(key);
      };
      const result = await optimize({ variables, objective }, { seed });
      expect(seen.size).toBe(count);
      expect(result.evaluations).toBeLessThanOrEqual(count + 2);
      expect(result).toMatchObject({ converged: true, message: 'Every possible point has been evaluated.' });
    },
  );

  it('says that a small space has no feasible point', async () => {
    const result = await optimize(
      { variables: binary(4), objective: sum, inequalities: (x) => [5 - sum(x)] },
      { seed },
    );
    expect(result).toMatchObject({ converged: false, evaluations: 17, x: [1, 1, 1, 1] });
    expect(result.message).toMatch(/^Every possible point .* No feasible point/);
  });

  it('spends a budget on new points only, but for the noise check', async () => {
    const seen = new Set<string>();
    const objective = (x: number[]): number => {
      seen.add(x.join(''));
      return sum(x);
    };
    const result = await optimize({ variables: binary(16), objective }, { seed, maxEvaluations: 10_000 });
    expect([seen.size, result.evaluations, result.value]).toEqual([10_000 - 2, 10_000, 0]);
  });

  it('solves a mix of every kind, with the reals to full accuracy', async () => {
    const { x, value, CEstr } = await optimize(mixed, { seed, maxEvaluations: 8000 });
    expect(x).toMatchObject({ n: 400, metal: 'zinc', bought: [1, 1, 0] });
    expect(value).toBeCloseTo(399, 10);
    expect(CEstr.phase).toEqual(expect.arrayContaining(['sampling', 'local moves', 'local']));
  });

  it.each(mixedProblems(1).filter(({ name }) => name !== 'gear train'))(
    'solves $name',
    async ({ problem, optimum, tolerance }) => {
      const result = await optimize(problem, { seed, maxEvaluations: 50_000, target: optimum + tolerance });
      expect(result.exitFlag).toBe(6);
    },
  );

  it('stops by itself where polishing could creep along a constraint', async () => {
    const result = await optimize(mixedProblems(1)[2].problem, { seed, maxIterations: 5000 });
    expect(result.exitFlag).toBe(4);
  });

  it('gives up on a target that is out of reach', async () => {
    const result = await optimize(
      { variables: integer(0, 1e9), objective: (n) => Math.abs(n - 5) },
      { seed, target: -1 },
    );
    expect(result).toMatchObject({ x: 5, exitFlag: 4 });
  });

  it('finds a planted assignment, and a tour that its prior misjudges', async () => {
    const costs = new Instances(1).matrix(20, 20, 1, 50).map((row, i) => row.with((7 * i + 3) % 20, 0));
    expect((await optimize(assignment(costs), { seed, maxEvaluations: 10_000, target: 0 })).value).toBe(0);
    const ring = costs.map((row, from) => row.map((cost, to) => (to === (from + 3) % 20 ? 0 : cost + 1)));
    const variables = tour(20, {
      cost: ring.map((row) => row.map((cost) => (cost === 0 ? Infinity : -cost))),
    });
    expect(
      (await optimize({ ...salesman(ring, false), variables }, { seed, maxEvaluations: 30_000, target: 0 }))
        .value,
    ).toBe(0);
  });

  it.each([1e-9, 1, 1e9])('meets an equality with no penalty given, at a scale of %d', async (scale) => {
    const objective = (x: number[]): number => scale * sum(x.map((bit, j) => bit * (j + 1)));
    const { x } = await optimize(
      { variables: binary(40), objective, equalities: (x) => [sum(x) - 7] },
      { seed, maxEvaluations: 4000 },
    );
    expect(x.join('')).toBe('1'.repeat(7) + '0'.repeat(33));
  });

  it('never calls an infeasible, a constant or a failing problem converged', async () => {
    const variables = binary(20);
    const infeasible = await optimize(
      { variables, objective: sum, inequalities: (x) => [21 - sum(x)] },
      { seed },
    );
    expect(infeasible).toMatchObject({ feasible: false, converged: false, violation: 1 });
    expect((await optimize({ variables, objective: () => 3 }, { seed })).exitFlag).toBe(10);
    await expect(optimize({ variables: binary(3), objective: () => NaN }, { seed })).rejects.toThrow(
      'All 8 evaluations failed',
    );
  });

  it('finds the optimum where 99% of the space gives NaN', async () => {
    const objective = (x: number[]): number => (sum(x.slice(0, 7)) < 7 ? NaN : sum(x));
    const result = await optimize(
      { variables: binary(30), objective, inequalities: (x) => [1 - x[9]] },
      { seed, maxEvaluations: 4000 },
    );
    expect(result.value).toBe(8);
  });

  it('asks in batches of sampleSize, and begins at the start', () => {
    const optimizer = createOptimizer(
      { variables: integer(0, 1e6, { size: 9, start: 7 }) },
      { seed, sampleSize: 12, maxEvaluations: 73 },
    );
    const batches: number[][][] = [];
    while (!optimizer.done) optimizer.tell(batches[batches.push(optimizer.ask()) - 1].map(sum));
    expect(batches[0][0]).toEqual(new Array(9).fill(7));
    expect(batches.map(({ length }) => length)).toEqual([12, 12, 12, 12, 12, 12, 1]);
  });

  it('goes on in the same way from any saved state', () => {
    const finish = (isInterrupted: boolean): unknown => {
      const run = new Run(mixed, { seed, maxEvaluations: 6000 });
      let { search } = run;
      for (let batch = 0; !search.ending; batch++) {
        search.ask();
        if (isInterrupted && batch % 60 === 0) search = restore(structuredClone(save(search)));
        for (let i = 0; i < search.wanted; i++) {
          const x = run.problem.layout.decode(search.batch.points, i);
          search.record(i, mixed.objective(x), mixed.inequalities(x), []);
        }
        search.tell();
      }
      return search.history.rows;
    };
    expect(finish(true)).toEqual(finish(false));
  });

  it('solves 1,000 bits and improves a 200-city tour', async () => {
    const bits = await optimize(
      { variables: binary(1000), objective: sum },
      { seed, target: 0, maxEvaluations: 20_000 },
    );
    expect(bits.value).toBe(0);
    const { CEstr } = await optimize(salesman(new Instances(1).distances(200, 0), true), {
      seed,
      maxEvaluations: 3000,
    });
    expect(CEstr.Fbest.at(-1)).toBeLessThan(0.92 * CEstr.Fbest[0]);
  });
});
