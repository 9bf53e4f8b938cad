import { CEopt } from 'ceopt';
import { expect, test } from 'vitest';
import { peaks } from '../../bench/problems/functions.js';
import { hs63 } from '../../bench/problems/papers.js';

const lb = [-3, -3];
const ub = [3, 3];

test('the defaults are those of the MATLAB package, however they are asked for', () => {
  const answer = CEopt(peaks, [], null, lb, ub, undefined, { Seed: 1, Nsamp: [] });
  expect(answer).toEqual(CEopt(peaks, [0, 0], 6 / Math.sqrt(12), lb, ub, [], { Seed: 1 }));
  expect(answer[3]).toMatchObject({
    ...{
      Nvars: 2,
      Nsamp: 100,
      EliteFactor: 0.05,
      MaxIter: 200,
      MaxStall: 50,
      MaxFcount: Infinity,
      MinFval: -Infinity,
    },
    ...{ TolAbs: 1e-6, TolRel: 1e-3, TolCon: 1e-3, TolFun: 1e-3, alpha: 0.4, beta: 0.4, q: 10 },
    ...{ NonlconAlgorithm: 'AugLagLog', InitialPenalty: 10, PenaltyFactor: 100, isConstrained: false },
  });
});

test.each([0, 1, 2, 3, 4])('HS63 ends feasible, and Fopt is the objective at Xopt (seed %i)', (Seed) => {
  const [Xopt, Fopt, , CEstr] = CEopt(
    hs63.objective,
    [],
    [],
    [0, 0, 0],
    [],
    (x) => [[], hs63.equalities(x)],
    { Seed },
  );
  expect(Math.max(...hs63.equalities(Xopt).map(Math.abs))).toBeLessThanOrEqual(1e-3);
  expect(Fopt).toBe(hs63.objective(Xopt));
  expect(CEstr.isConstrained).toBe(true);
});

test('vectorized functions give the same run', () => {
  const limit = ([a, b]) => a - b - 1;
  const pointwise = CEopt(peaks, [], [], lb, ub, (x) => [limit(x), null], { Seed: 1 });
  const together = CEopt(
    (xs) => xs.map(peaks),
    [],
    [],
    lb,
    ub,
    (xs) => [xs.map(limit), []],
    { Seed: 1, isVectorized: 1 },
  );
  expect(together.slice(0, 3)).toEqual(pointwise.slice(0, 3));
  expect(limit(together[0])).toBeLessThanOrEqual(1e-3);
});

test('a returned CEstr repeats its run', () => {
  const first = CEopt(peaks, [], [], lb, ub);
  expect(CEopt(peaks, [], [], lb, ub, [], first[3])).toEqual(first);
});

test('mistakes are explained in the names of the paper', () => {
  expect(() => CEopt(peaks, [], [], lb, ub, [], { sampleSize: 5 })).toThrow('Did you mean "Nsamp"?');
  expect(() => CEopt(peaks, [], [], lb, ub, [], { EliteFactor: 5 })).toThrow(
    'EliteFactor must be between 0 and 1',
  );
  expect(() => CEopt(peaks, [], [], [], [])).toThrow('give xmean0 or the bounds');
  expect(() => CEopt(async () => 1, [], [], lb, ub)).toThrow('fun returned a promise');
  expect(() => CEopt(peaks, [], [], lb, ub, () => 1)).toThrow('nonlcon must return [G, H]');
});
