import { describe, expect, it } from 'vitest';
import type { Inspection } from '../../../../src/engine/core/inspection.js';
import {
  binary,
  choice,
  integer,
  optimize,
  permutation,
  real,
  subset,
  tour,
  weights,
} from '../../../../src/index.js';
import { solve } from '../../../../src/solve/solve.js';

const classic = { method: 'classic', seed: 1 } as const;
const sum = (values: number[]): number => values.reduce((total, value) => total + value, 0);

describe('the classic method on discrete variables', () => {
  it('stops once the bits are degenerate', async () => {
    const result = await optimize({ variables: binary(20), objective: sum, sense: 'maximize' }, classic);
    expect(result).toMatchObject({ value: 20, exitFlag: 5, converged: true });
    const indecision = result.CEstr.xmean.map((row) => Math.max(...row.map((p) => Math.min(p, 1 - p))));
    expect(indecision.at(-1)).toBeLessThanOrEqual(0.01);
    expect(indecision.at(-2)).toBeGreaterThan(0.01);
  });

  it('finds 263 beside an integer with no effect, and stops', async () => {
    const variables = { n: integer(0, 1000), idle: integer(0, 1000) };
    const result = await optimize({ variables, objective: ({ n }) => (n - 263) ** 2 }, classic);
    expect(result).toMatchObject({ x: { n: 263 }, value: 0 });
    expect(result.exitFlag).not.toBe(1);
  });

  it('mixes every kind, with a constraint', async () => {
    const { x, feasible } = await optimize(
      {
        variables: {
          r: real(-2, 2),
          n: integer(0, 9),
          metal: choice(['tin', 'zinc', 'iron']),
          bits: binary(3),
          order: permutation(3),
          route: tour(4),
          mix: weights(2),
          bought: subset([1, 2, 3], 3),
        },
        objective: ({ r, n, metal, bits, order, route, mix, bought }) =>
          r ** 2 + n + Number(metal !== 'zinc') + sum(bits) + order[0] + route[1] + mix[0] - sum(bought),
        inequalities: ({ n }) => [4 - n],
      },
      { ...classic, sampleSize: 500 },
    );
    expect(feasible).toBe(true);
    expect(x).toMatchObject({ n: 4, metal: 'zinc', bits: [0, 0, 0], bought: [1, 1, 0] });
    expect([x.order[0], x.route[1]]).toEqual([0, 1]);
    expect(x.r ** 2 + x.mix[0]).toBeLessThan(0.01);
  });

  it('shows its probabilities on request, without changing the run', async () => {
    const problem = {
      variables: { bits: binary(3), route: tour(4) },
      objective: ({ bits }: { bits: number[] }) => sum(bits),
    };
    let inspect: () => Inspection[] = () => [];
    const watched = await solve(problem, classic, {
      onRun: ({ search }) => {
        inspect = () => search.method.inspect?.() ?? [];
      },
      onRow: () => inspect(),
    });
    expect(inspect()).toMatchObject([
      { kind: 'bits', offset: 0, probabilities: watched.CEstr.xmean.at(-1)?.slice(0, 3) },
      { kind: 'transitions', offset: 3 },
    ]);
    expect(watched).toEqual(await solve(problem, classic));
  });
});
