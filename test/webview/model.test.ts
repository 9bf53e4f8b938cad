import { expect, test } from 'vitest';
import { Random } from '../../src/engine/random/random.js';
import { binary, choice, permutation, real, weights } from '../../src/index.js';
import { checkProblem } from '../../src/problem/problem.js';
import { describeVariables } from '../../src/runner/child/pictures/variables.js';
import { observe } from '../../webview/model/observations.js';
import { Predictor } from '../../webview/model/predictor.js';

/** A run with no iteration yet, and an evaluation at each point. */
function observed(variables, xs, evaluate, sense = 'minimize') {
  const problem = checkProblem({ variables });
  const start = { sense, labels: problem.layout.labels, variables: describeVariables(problem), settings: {} };
  const evaluations = xs.map((x, i) => ({ number: i + 1, x, status: 'ok', seconds: 60, ...evaluate(x) }));
  return observe({ run: { status: 'running', start }, rows: [], evaluations: { evaluations } });
}

const at = (model, ...points) => new Predictor(model).predict(points.map((point) => [...point.entries()]));
const plane = { a: real(0, 10), b: real(0, 10) };
const random = Random.fromSeed(1);
const scattered = (width) =>
  Array.from({ length: 30 }, () => ({ a: width * random.uniform(), b: 10 * random.uniform() }));

test.each(['minimize', 'maximize'])(
  'a model is right and sure near its points, and unsure far away: %s',
  (sense) => {
    const f = ({ a, b }) => 50 + 3 * Math.sin(a) + 0.1 * (b - 3) ** 2;
    const model = observed(plane, scattered(5), (x) => ({ value: f(x) }), sense);
    const { values, lows, highs, doubts } = at(model, [2.5, 5], [10, 5]);
    expect(values[0]).toBeCloseTo(f({ a: 2.5, b: 5 }), 1);
    expect(lows[1]).toBeLessThan(values[1]);
    expect(highs[1]).toBeGreaterThan(values[1]);
    expect(doubts[0]).toBeLessThan(0.05);
    expect(doubts[1]).toBeGreaterThan(0.5);
  },
);

test('constraints and failures are modelled, whatever the order of their names', () => {
  const model = observed(plane, scattered(10), ({ a, b }) => {
    if (b > 7) return { value: NaN, status: 'crash' };
    const inequalities = b > 3 ? { wide: a - 6, low: -20 } : { low: -20, wide: a - 6 };
    return { value: a + b, inequalities, equalities: [a - b] };
  });
  const { values, excesses, equalities } = at(model, [5, 2], [7, 4], [5, 9]);
  expect(excesses.slice(0, 2)).toEqual([expect.closeTo(-1, 1), expect.closeTo(1, 1)]);
  expect(equalities[0][0]).toBeCloseTo(3, 1);
  expect(values.map(Number.isNaN)).toEqual([false, false, true]);
});

test('choices, unused and unbounded variables, bits and weights are read and modelled', () => {
  const kinds = ['oak', { id: 1 }];
  const variables = {
    a: real(-Infinity, Infinity),
    kind: choice(kinds),
    web: real(1, 100, { log: true, when: { kind: 'oak' } }),
    bits: binary(1),
    mix: weights(2),
  };
  const xs = scattered(1).map(({ a, b }, i) => ({
    a: 5000 + 1000 * a,
    kind: kinds[i % 2],
    ...(i % 2 === 0 && { web: 1 + b }),
    bits: [Number(i % 3 === 0)],
    mix: [b / 10, 1 - b / 10],
  }));
  const model = observed(variables, xs, ({ a, kind }) => ({ value: a / 100 + (kind === 'oak' ? 0 : 20) }));
  expect(model.observations[1].point).toEqual([xs[1].a, 1, NaN, 0, ...xs[1].mix]);
  expect(at(model, [5500, 0], [5500, 1]).values).toEqual([expect.closeTo(55, 0), expect.closeTo(75, 0)]);
});

test('there is no model of too few evaluations, or of an order', () => {
  const one = () => ({ value: 1 });
  expect(observed(plane, scattered(1).slice(0, 3), one)).toBeUndefined();
  expect(at(observed(plane, scattered(1).slice(0, 4), one), [5, 5]).values).toEqual([1]);
  const ordered = scattered(1).map((x) => ({ ...x, order: [1, 0, 2] }));
  expect(observed({ ...plane, order: permutation(3) }, ordered, one)).toBeUndefined();
});
