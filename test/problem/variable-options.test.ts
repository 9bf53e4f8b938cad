import fc from 'fast-check';
import { describe, expect, expectTypeOf, test } from 'vitest';
import { Batch } from '../../src/engine/core/batch.js';
import { canonicalize } from '../../src/engine/core/space/conditions.js';
import { Product } from '../../src/engine/distributions/product.js';
import { Random } from '../../src/engine/random/random.js';
import {
  bernoulli,
  binary,
  choice,
  defineProblem,
  defineRareEvent,
  exponential,
  integer,
  normal,
  permutation,
  real,
  subset,
  tour,
  uniform,
  weights,
} from '../../src/index.js';
import { createLayout, type Layout } from '../../src/problem/layout.js';
import { checkProblem } from '../../src/problem/problem.js';
import { describeVariables } from '../../src/runner/child/pictures/variables.js';

function draw(layout: Layout, seed: number, size: number): Batch {
  const batch = new Batch(layout.space.dimension);
  batch.reset(size);
  new Product(layout.space, true).sample(batch, Random.fromSeed(seed));
  return batch;
}

describe('makers', () => {
  const makers: [(...args: never[]) => unknown, unknown[], string][] = [
    [real, [0, 1], 'lower'],
    [integer, [0, 1], 'upper'],
    [choice, [['a']], 'values'],
    [binary, [3], 'size'],
    [permutation, [3], 'size'],
    [tour, [3], 'size'],
    [subset, [[1], 1], 'budget'],
    [weights, [3], 'size'],
    [normal, [0, 1], 'mean'],
    [exponential, [1], 'mean'],
    [uniform, [0, 1], 'lower'],
    [bernoulli, [0.5], 'probability'],
  ];

  test.each(makers)('%o ignores no argument', (maker, args, positional) => {
    const make = (...rest: unknown[]): never => Reflect.apply(maker, undefined, [...args, ...rest]) as never;
    const isInput = [normal, exponential, uniform, bernoulli].some((input) => input === maker);
    const check = (options: object): unknown =>
      isInput
        ? defineRareEvent({ inputs: make(options), performance: () => 0, level: 1 })
        : createLayout(make(options));
    expect(() => make({}, 7)).toThrow('an argument too many, 7');
    expect(() => make(7)).toThrow('options must be an object');
    expect(() => make({ [positional]: 2 })).toThrow(`${positional} is an argument`);
    expect(() => make({ kind: 'real' })).toThrow('kind is not an option');
    expect(() => check({ strat: 1 })).toThrow('unknown option "strat"');
    if (isInput)
      for (const name of ['start', 'when', 'step'])
        expect(() => check({ [name]: 1 })).toThrow(`unknown option "${name}"`);
  });

  test.each([
    [choice(['a', 'b'], { start: 'c' as 'a' }), 'start is "c", not one of the choices ["a", "b"].'],
    [choice(['a', 'b'], { size: 3, start: ['a'] }), 'start is ["a"], not an array of 3.'],
    [binary(2, { start: [0, 2] }), 'start[1] is 2, not 0 or 1.'],
    [permutation(3, { start: [1, 2, 3] }), 'start[2] is 3, outside the bounds [0, 2].'],
    [tour(3, { start: [1, 1, 0] }), 'start is [1, 1, 0], not a permutation: it has 1 twice.'],
    [subset([2, 3], 4, { start: [1, 1] }), 'start is [1, 1], which costs 5, over the budget of 4.'],
    [weights(2, { start: [1, 1] }), 'start is [1, 1], whose sum is 2 and not 1.'],
    [
      real(0, 1, { step: 0.25, start: 0.3 }),
      'start is 0.3, not on its step of 0.25 from 0: the nearest is 0.25.',
    ],
    [integer(0, 9, { step: 3, start: 12 }), 'start is 12, outside the bounds [0, 9].'],
    [real(-Infinity, 1, { step: 1 }), 'step needs a finite lower bound to count from.'],
    [real(0, 1, { step: 1e-17 }), 'steps of 1e-17 cannot be counted exactly between 0 and 1. Leave it out.'],
    [real(0, 1, { step: 0 }), 'step must be a positive number'],
    [integer(0, 9, { step: 0.5 }), 'step must be a whole number, 1 or more'],
    [integer(0, 9, { log: true }), 'log needs a positive lower bound, but it is 0.'],
  ])('a bad start, step or log is refused: %#', (v, message) => {
    expect(() => createLayout({ v })).toThrow(`Variable "v": ${message}`);
  });
});

describe('step', () => {
  test('gives decimals that print as written, within the bounds', () => {
    const whole = (min: number, max: number): fc.Arbitrary<number> => fc.integer({ min, max });
    fc.assert(
      fc.property(
        whole(-9999, 9999),
        whole(1, 999),
        whole(0, 9999),
        whole(-9, 3),
        fc.boolean(),
        (from, by, range, exponent, isLog) => {
          const decimal = (digits: number): number => Number(`${digits}e${exponent}`);
          const layout = createLayout(
            real(decimal(from), decimal(from + range), { step: decimal(by), log: isLog && from > 0 }),
          );
          const last = Math.floor(range / by);
          expect(layout.space.blocks[0]).toMatchObject({ upper: [decimal(from + last * by)] });
          for (const value of draw(layout, range, 5).points) {
            const count = Math.round((value - decimal(from)) / decimal(by));
            expect(value).toBe(decimal(from + Math.min(last, Math.max(0, count)) * by));
            expect(layout.encode(value * (1 + 2e-16))[0]).toBe(value);
          }
        },
      ),
      { seed: 1 },
    );
  });

  test.each([
    [real(0, 1, { step: 1 / 3 }), [0, 1 / 3, 2 / 3, 1]],
    [real(0, Math.PI, { step: Math.PI / 2 }), [0, Math.PI / 2, Math.PI]],
    [real(0, 0.1 + 0.2, { step: 0.1 }), [0, 0.1, 0.2, 0.3]],
    [integer(-3, 10, { step: 5 }), [-3, 2, 7]],
  ])('reaches every value and no other: %#', (variable, values) => {
    const drawn = new Set(draw(createLayout(variable), 1, 100).points);
    expect([...drawn].sort((a, b) => a - b)).toEqual(values);
  });

  test('counts on without an upper bound', () => {
    const { points } = draw(createLayout(real(0.5, Infinity, { step: 0.25 })), 1, 50);
    expect(points.every((value) => value >= 0.5 && value % 0.25 === 0)).toBe(true);
    expect(new Set(points).size).toBeGreaterThan(30);
  });
});

test('log spreads integers over the magnitudes', () => {
  const { points } = draw(createLayout(integer(1, 1e6, { log: true })), 1, 1000);
  expect(points.every(Number.isInteger)).toBe(true);
  for (let digits = 1; digits <= 6; digits++)
    expect(points.filter((value) => String(value).length === digits).length).toBeGreaterThan(50);
});

describe('when', () => {
  const variables = {
    model: choice(['plain', 'kernel', 'net']),
    kernel: choice([{ degree: 1 }, { degree: 2 }], { when: { model: 'kernel' } }),
    width: real(0, 1, { step: 0.1, when: { kernel: { degree: 2 } } }),
    order: permutation(3, { when: { model: ['kernel', 'net'] } }),
    shared: integer(1, 9, { log: true }),
  };
  const layout = createLayout(variables);

  test('hides a variable unless its whole chain holds, and encodes it to the canonical point', () => {
    fc.assert(
      fc.property(fc.nat(), (seed) => {
        const { points } = draw(layout, seed, 1);
        const x = layout.decode(points, 0) as Record<string, unknown>;
        expect(x.kernel !== undefined).toBe(x.model === 'kernel');
        expect(x.width !== undefined).toBe(x.model === 'kernel' && points[1] === 1);
        expect(x.order !== undefined).toBe(x.model !== 'plain');
        canonicalize(layout.space, points, 0);
        expect(layout.decode(points, 0)).toEqual(x);
        expect(layout.encode({ ...x, width: x.width ?? 'anything' })).toEqual(points);
      }),
      { seed: 1 },
    );
  });

  test('shows in the types', () => {
    defineProblem({
      variables,
      objective: (x) => {
        expectTypeOf(x.width).toEqualTypeOf<number | undefined>();
        expectTypeOf(x.order).toEqualTypeOf<number[] | undefined>();
        expectTypeOf(x.kernel?.degree).toEqualTypeOf<1 | 2 | undefined>();
        expectTypeOf(x.model).toEqualTypeOf<'plain' | 'kernel' | 'net'>();
        expectTypeOf(x.shared).toEqualTypeOf<number>();
        return 0;
      },
    });
    expect(() => layout.encode({ model: 'net', shared: 1 })).toThrow('order is missing');
  });

  test('is told to the dashboard, with step and log', () => {
    const [, , width, , shared] = describeVariables(checkProblem({ variables }));
    const when = [
      { offset: 0, indices: [1] },
      { offset: 1, indices: [1] },
    ];
    expect(width).toMatchObject({ kind: 'real', step: [0.1], when });
    expect(shared).toMatchObject({ kind: 'integer', log: true });
  });

  test.each([
    [{ modle: 'net' }, 'names "modle", which is no variable; the nearest is "model"'],
    [{ later: 1 }, 'names "later", which must be declared before it'],
    [{ shared: 1 }, 'names "shared", which is not a choice of one value'],
    [{ model: 'tree' }, 'gives "tree" for "model", whose choices are ["plain", "kernel", "net"]'],
    [{ model: [] }, 'gives no value for "model"'],
    [{ model: 'net', kernel: { degree: 1 } }, 'can never hold'],
    [{}, 'must name an earlier choice'],
  ])('refuses %j', (when, message) => {
    const wrong = { ...variables, v: binary(1, { when }), later: choice([1, 2]) };
    expect(() => createLayout(wrong)).toThrow(`Variable "v": when ${message}`);
  });
});
