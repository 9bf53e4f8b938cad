import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { declaredCases } from '../../../bench/problems/declared.js';
import { countPoints } from '../../../src/engine/algorithms/enumeration/count.js';
import { Random } from '../../../src/engine/random/random.js';
import { restore, save } from '../../../src/engine/snapshot.js';
import {
  binary,
  choice,
  integer,
  type Options,
  optimize,
  type Problem,
  permutation,
  real,
  subset,
  tour,
  type Variable,
  weights,
} from '../../../src/index.js';
import { createLayout } from '../../../src/problem/layout.js';
import { Run } from '../../../src/solve/run.js';

/** The points that a run evaluates, under an objective with no pattern. */
async function pointsOf(
  problem: Omit<Problem, 'objective'>,
  options: Options,
): Promise<{ points: unknown[]; reason: string }> {
  const points: unknown[] = [];
  const objective = (x: unknown): number => {
    points.push(x);
    return [...JSON.stringify(x)].reduce((hash, letter) => (hash * 31 + letter.charCodeAt(0)) % 1009, 0);
  };
  const { message } = await optimize({ ...problem, objective }, { seed: 1, ...options });
  return { points, reason: message };
}

const distinct = (points: unknown[]): number => new Set(points.map((x) => JSON.stringify(x))).size;

describe('start', () => {
  const start = {
    a: 'c',
    b: [1, 0, 1, 1, 0, 0],
    c: [2, 0, 3, 1],
    d: [0, 3, 1, 4, 2],
    e: [0, 1, 1],
    f: [0.5, 0, 0.5],
    g: 0.25,
    h: ['y', 'y'],
  };
  const all = {
    a: choice(['a', 'b', 'c'], { start: 'c' }),
    b: binary(6, { start: start.b }),
    c: permutation(4, { start: start.c }),
    d: tour(5, { start: [4, 2, 0, 3, 1] }),
    e: subset([3, 1, 2], 3, { start: start.e }),
    f: weights(3, { start: start.f }),
    g: real(0, 1, { start: 0.25 }),
    h: choice(['x', 'y'], { size: 2, start: 'y' }),
  };

  test.each<[Options['method'], string, boolean]>([
    ['auto', 'abcdefgh', false],
    ['auto', 'abcdefgh', true],
    ['auto', 'fg', false],
    ['auto', 'fg', true],
    ['classic', 'abcdefgh', false],
    ['mixture', 'b', false],
    ['mras', 'dg', false],
  ])('is the first point of %s on %s, noisy: %s', async (method, names, noisy) => {
    const pick = <Value>(record: Record<string, Value>): Record<string, Value> =>
      Object.fromEntries([...names].map((name) => [name, record[name]]));
    const { points } = await pointsOf(
      { variables: pick<Variable>(all), noisy },
      { method, maxEvaluations: 50 },
    );
    expect(points[0]).toEqual(pick<unknown>(start));
  });

  test.each(['classic', 'mixture'] as const)('draws the first sample of %s towards it', async (method) => {
    const variables = binary(20, { start: new Array(20).fill(1) });
    const { points } = await pointsOf({ variables }, { method, sampleSize: 100, maxEvaluations: 100 });
    expect(points.flat().filter(Boolean).length / 2000).toBeCloseTo(0.75, 1);
  });

  test('picks a branch in which it is used', async () => {
    const variables = { a: choice([0, 1, 2, 3, 4, 5]), b: real(0, 1, { start: 0.5, when: { a: 4 } }) };
    expect((await pointsOf({ variables }, { maxEvaluations: 1 })).points).toEqual([{ a: 4, b: 0.5 }]);
  });
});

describe('a finite space is evaluated whole, and once but for the noise check', () => {
  test('with steps and logarithms', async () => {
    const variables = {
      a: real([0.1, 1], [0.75, 2], { step: [0.1, 0.5] }),
      b: integer(2, 20, { step: 4, log: true }),
    };
    const { points, reason } = await pointsOf({ variables }, {});
    expect(distinct(points)).toBe(7 * 3 * 5);
    expect(points.length).toBeLessThanOrEqual(7 * 3 * 5 + 2);
    expect(reason).toMatch(/Every possible point/);
  });

  test('with any conditions', async () => {
    const condition = fc.array(fc.tuple(fc.nat(), fc.subarray([0, 1, 2], { minLength: 2 })), {
      maxLength: 2,
    });
    await fc.assert(
      fc.asyncProperty(fc.array(condition, { minLength: 3, maxLength: 3 }), async (conditions) => {
        const [first, second, third] = conditions.map((parts, i) =>
          parts.length > 0
            ? Object.fromEntries(parts.map(([parent, values]) => ['abc'[parent % (i + 1)], [...values, 0]]))
            : undefined,
        );
        const variables = {
          a: choice([0, 1, 2]),
          b: choice([0, 1, 2], { when: first }),
          c: choice([0, 1, 2], { when: second }),
          d: permutation(3, { when: third }),
        };
        const layout = createLayout(variables);
        const settings = Array.from({ length: 27 }, (_, n) =>
          Float64Array.of(n % 3, Math.floor(n / 3) % 3, Math.floor(n / 9), 0, 1, 2),
        );
        const texts = new Set(settings.map((point) => JSON.stringify(layout.decode(point, 0))));
        const count = [...texts].reduce((total, text) => total + (text.includes('"d"') ? 6 : 1), 0);
        const { points, reason } = await pointsOf({ variables }, {});
        expect([countPoints(layout.space), distinct(points)]).toEqual([count, count]);
        expect(points.length).toBeLessThanOrEqual(count + 2);
        expect(reason).toMatch(/Every possible point/);
      }),
      { seed: 1, numRuns: 20 },
    );
  });
});

describe('every kind under a condition', () => {
  const when = (kind: number): { when: { kind: number } } => ({ when: { kind } });
  const variables = {
    kind: choice([0, 1, 2, 3, 4, 5, 6, 7]),
    a: real(0, 1, when(0)),
    b: integer(1, Infinity, { log: true, ...when(1) }),
    c: binary(3, when(2)),
    d: tour(5, when(3)),
    e: weights(3, when(4)),
    f: subset([1, 2, 3], 3, when(5)),
    g: real(0, 1, { size: 2, step: 0.1, ...when(6) }),
  };

  test('never has a point evaluated twice by auto, but for the noise check', async () => {
    const { points } = await pointsOf({ variables }, { maxEvaluations: 3000 });
    expect(distinct(points)).toBeGreaterThanOrEqual(3000 - 2);
  });

  test('goes on after a save and restore as if there had been none', () => {
    const finish = (isRestored: boolean): unknown => {
      let { search } = new Run({ variables, objective: () => 0 }, { seed: 1, maxEvaluations: 1500 });
      for (let batches = 0; !search.ending; batches++) {
        if (isRestored && batches % 60 === 5) search = restore(structuredClone(save(search)));
        search.ask();
        const { points, dimension: n } = search.batch;
        for (let i = 0; i < search.wanted; i++)
          search.record(
            i,
            points.subarray(i * n, (i + 1) * n).reduce((sum, x, j) => sum + Math.sin(x + j), 0),
            [],
            [],
          );
        search.tell();
      }
      return search.history.rows;
    };
    expect(finish(true)).toEqual(finish(false));
  });

  test('lets classic converge, whatever is unused', async () => {
    const objective = ({ a }: { a: number | undefined }): number => (a === undefined ? 1 : (a - 0.3) ** 2);
    const result = await optimize({ variables, objective }, { seed: 1, method: 'classic' });
    expect(result.x).toEqual({ kind: 0, a: expect.closeTo(0.3, 3) });
    expect(result.converged).toBe(true);
  });
});

test.each([
  'three sizes in 1 to 100,000',
  'a start 5% from such a well',
  'three model families',
  'a family within a family',
])('auto solves %s', async (name) => {
  const [{ make, budget }] = declaredCases.filter((each) => each.name === name);
  for (const seed of [1, 2, 3]) {
    const { problem, goal } = make(Random.fromSeed(seed), (options) => options);
    expect(
      (await optimize(problem, { seed, maxEvaluations: budget, target: goal })).value,
    ).toBeLessThanOrEqual(goal);
  }
});
