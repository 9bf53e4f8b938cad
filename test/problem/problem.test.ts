import { defineProblem, InvalidInputError, optimize, real } from 'ceopt';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { createLayout } from '../../src/problem/layout.js';

const objective = () => 0;

test.each([
  [real(2.000000001, 2), 'the lower bound 2.000000001 is above the upper bound 2'],
  [real([0, 3], [1, 2]), 'element 1: the lower bound 3'],
  [real(0, 1, { start: 1.0000001 }), 'the start 1.0000001 is outside the bounds [0, 1]'],
  [real(NaN, 1), 'but is NaN'],
  [real('0', 1), 'but is "0"'],
  [real(0), 'upper is missing'],
  [real([0, 0], [1, 1, 1]), 'upper is an array of 3, but the size is 2'],
  [real(0, 1, { size: 1.5 }), 'size must be a whole number'],
  [real(0, 1, { spread: 0 }), 'spread must be a positive number'],
  [real(0, 1, { log: true }), 'log needs a positive lower bound'],
  [real(0, 1, { strat: 0.5 }), 'Did you mean "start"?'],
  [[0, 1], 'expected a variable'],
])('a wrong variable is named, with its value in full (%#)', (radius, message) => {
  const define = () => defineProblem({ variables: { radius }, objective });
  expect(define).toThrow(InvalidInputError);
  expect(define).toThrow('"radius"');
  expect(define).toThrow(message);
});

test.each([
  [{ variables: {}, objective }, 'variables must be'],
  [{ objective }, 'variables is missing'],
  [{ variables: real(0, 1) }, 'objective is missing'],
  [{ variables: real(0, 1), objective, batchObjective: objective }, 'not both'],
  [{ variables: real(0, 1), objective, constraints: objective }, 'Did you mean "inequalities"?'],
  [{ variables: real(0, 1), objective, sense: 'max' }, 'one of "minimize", "maximize", but is "max"'],
  [undefined, 'expected an object'],
])('a wrong problem is explained (%#)', async (problem, message) => {
  await expect(optimize(problem)).rejects.toThrow(message);
});

test.each([
  [{ Nsamp: 50 }, 'Did you mean "sampleSize"?'],
  [{ maxEvaluatoins: 123456789 }, '(given as 123456789). Did you mean "maxEvaluations"?'],
  [{ maxEvaluations: 0.5 }, 'maxEvaluations must be a whole number, 1 or more, but is 0.5'],
  [{ seed: '1' }, 'seed must be a whole number, but is "1"'],
  [{ alpha: 0.5 }, 'set method to "classic"'],
  [{ method: 'classic', smoothing: 'fixed', q: 5 }, 'q (given as 5) has no effect'],
  [
    { method: 'classic', constraintMethod: 'constant', penaltyFactor: 2 },
    'penaltyFactor (given as 2) has no effect',
  ],
  [{ method: 'classic', absoluteTolerance: [1, 1] }, 'has 2 numbers, but the problem has 1'],
])('a wrong option is explained (%#)', async (options, message) => {
  await expect(optimize({ variables: real(0, 1), objective }, options)).rejects.toThrow(message);
});

test("a run's options override the problem's, but undefined does not", async () => {
  const problem = { variables: real(0, 1), objective: (x) => x, options: { seed: 5, maxEvaluations: 30 } };
  expect(await optimize(problem, { seed: undefined, maxEvaluations: 7 })).toMatchObject({
    seed: 5,
    evaluations: 7,
  });
});

test('any record of variables decodes each coordinate once, under its label', () => {
  const name = fc.oneof(
    fc.constantFrom('kind', 'constructor', '__proto__', '<script>'),
    fc.string({ minLength: 1 }),
  );
  const entries = fc.uniqueArray(
    fc.tuple(name, fc.option(fc.integer({ min: 1, max: 5 }), { nil: undefined })),
    {
      selector: ([key]) => key,
      minLength: 1,
    },
  );
  fc.assert(
    fc.property(entries, (sizes) => {
      const layout = createLayout(
        Object.fromEntries(sizes.map(([key, size]) => [key, real(0, 1, { size })])),
      );
      const { dimension } = layout.space;
      const points = Float64Array.from({ length: 2 * dimension }, (_, i) => i - dimension);
      const labelled = Object.entries(layout.decode(points, 1)).flatMap(([key, value]) =>
        Array.isArray(value) ? value.map((inner, j) => [`${key}[${j}]`, inner]) : [[key, value]],
      );
      expect(labelled).toEqual(layout.labels.map((label, j) => [label, j]));
    }),
    { seed: 1 },
  );
});
