import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import {
  binary,
  choice,
  defineProblem,
  integer,
  optimize,
  permutation,
  subset,
  tour,
  type Variable,
  weights,
} from '../../src/index.js';

type Case = [variable: Variable<number[]>, isLegal: (x: number[]) => boolean];

const sum = (values: number[]): number => values.reduce((total, value) => total + value, 0);
const isOrder = (x: number[]): boolean => x.toSorted((a, b) => a - b).every((item, i) => item === i);
const areBits = (x: number[]): boolean => x.every((bit) => bit === 0 || bit === 1);
const size = fc.integer({ min: 1, max: 12 });
const bound = fc.oneof(fc.integer({ min: -3, max: 3 }), fc.maxSafeInteger());
const cost = fc.constantFrom(0, -4, 0.1, 7, 1e300, Infinity);

const kinds: Record<string, fc.Arbitrary<Case>> = {
  integer: fc
    .tuple(fc.oneof(bound, fc.constant(-Infinity)), fc.oneof(bound, fc.constant(Infinity)), size)
    .map(([a, b, size]) => {
      const [lower, upper] = a < b ? [a, b] : [b, a];
      return [
        integer(lower, upper, { size }),
        (x) => x.every((n) => Number.isSafeInteger(n) && n >= lower && n <= upper && !Object.is(n, -0)),
      ];
    }),
  choice: fc
    .tuple(fc.array(fc.nat(99), { minLength: 1 }), size)
    .map(([values, size]) => [choice(values, { size }), (x) => x.every((value) => values.includes(value))]),
  binary: size.map((size) => [binary(size), (x) => x.length === size && areBits(x)]),
  permutation: size.map((size) => [permutation(size), (x) => x.length === size && isOrder(x)]),
  tour: fc.tuple(size, fc.option(fc.array(cost, { minLength: 1 }))).map(([size, costs]) => {
    const matrix =
      costs &&
      Array.from({ length: size }, (_, i) =>
        Array.from({ length: size }, (_, j) => costs[(i * size + j) % costs.length]),
      );
    return [tour(size, { cost: matrix ?? undefined }), (x) => x.length === size && x[0] === 0 && isOrder(x)];
  }),
  weights: fc
    .integer({ min: 1, max: 5 })
    .map((size) => [weights(size), (x) => x.every((w) => w >= 0 && w <= 1) && Math.abs(sum(x) - 1) < 1e-12]),
  subset: fc
    .tuple(fc.array(fc.nat(7), { minLength: 1, maxLength: 20 }), fc.nat(20))
    .map(([tenths, allowed]) => {
      const costs = tenths.map((count) => count / 10);
      return [
        subset(costs, allowed / 10),
        (x) => areBits(x) && sum(x.map((bit, j) => bit * costs[j])) <= allowed / 10,
      ];
    }),
};

describe.each(['auto', 'classic'] as const)('under %s', (method) => {
  it.each(Object.keys(kinds))(
    'every value of %s is legal, alone or beside another variable',
    async (kind) => {
      const property = fc.asyncProperty(
        kinds[kind],
        fc.option(fc.oneof(...Object.values(kinds))),
        fc.nat(),
        async (first, second, seed) => {
          const cases = second ? [second, first] : [first];
          const illegal: unknown[] = [];
          const objective = (x: Record<string, number[]>): number => {
            if (!cases.every(([, isLegal], i) => isLegal(x[i]))) illegal.push(x);
            return sum(
              Object.values(x)
                .flat()
                .map((value, j) => Math.sin(value * (j + 1)) - value),
            );
          };
          const variables = Object.fromEntries(cases.map(([variable], i) => [i, variable]));
          const { CEstr } = await optimize({ variables, objective }, { method, seed, maxEvaluations: 700 });
          expect(illegal).toEqual([]);
          expect([...CEstr.xmean.flat(), ...CEstr.sigma.flat()].some(Number.isNaN)).toBe(false);
        },
      );
      await fc.assert(property, { seed: 1, numRuns: 10 });
    },
  );
});

it('a choice is handed over as given', async () => {
  const laws = [Math.sin, Math.cos];
  expect((await optimize({ variables: choice(laws), objective: (law) => law(0) }, { seed: 1 })).x).toBe(
    Math.sin,
  );
});

it.each([
  [integer(0.5, 3), 'lower must be a whole number'],
  [integer(3, 1), 'the lower bound 3 is above the upper bound 1'],
  [integer(0, 3, { start: 4 }), 'the start 4 is outside'],
  [choice([]), 'values must be an array of at least one value'],
  [binary(0), 'size must be a whole number from 1'],
  [permutation(1e6), 'size must be a whole number from 1 to 5000'],
  [
    tour(3, {
      cost: [
        [0, 1],
        [1, 0],
      ],
    }),
    'cost has 2 rows, but the tour has 3 cities',
  ],
  [
    tour(2, {
      cost: [
        [0, NaN],
        [1, 0],
      ],
    }),
    'cost[0][1] must be a number',
  ],
  [tour(2, { costs: [] } as object), 'Did you mean "cost"?'],
  [subset([1, -2], 3), 'costs[1] must be a finite number, 0 or more, but is -2'],
  [subset([1], -1), 'budget must be a number, 0 or more'],
])('wrong variable %# is named, with the cause', (wrong, message) => {
  const define = (): unknown => defineProblem({ variables: { wrong } });
  expect(define).toThrow('Variable "wrong"');
  expect(define).toThrow(message);
});

it('a maker that takes a size can be given to map', () => {
  expect([3, 4].map(binary)).toEqual([binary(3), binary(4)]);
});
