// Each algorithm of the portfolio, driven through its interface with no portfolio and no search around it.
import { describe, expect, test } from 'vitest';
import { Annealing } from '../../../src/engine/algorithms/annealing/annealing.js';
import { MoveFilter } from '../../../src/engine/algorithms/annealing/move-filter.js';
import { MoveSelection } from '../../../src/engine/algorithms/annealing/move-selection.js';
import { BfgsSqp } from '../../../src/engine/algorithms/bfgs-sqp/bfgs-sqp.js';
import { CmaEs } from '../../../src/engine/algorithms/cma-es/cma-es.js';
import { RandomCoordinates } from '../../../src/engine/algorithms/coordinate-search/random-coordinates.js';
import { SeparableSearch } from '../../../src/engine/algorithms/coordinate-search/separable-search.js';
import { ElitistCrossEntropy } from '../../../src/engine/algorithms/cross-entropy/elitist.js';
import { Enumeration } from '../../../src/engine/algorithms/enumeration/enumeration.js';
import { Odometer } from '../../../src/engine/algorithms/enumeration/odometer.js';
import { AdaptivePenalties } from '../../../src/engine/constraints/adaptive-penalties.js';
import { Batch } from '../../../src/engine/core/batch.js';
import { Best } from '../../../src/engine/core/best.js';
import { EvaluationCache } from '../../../src/engine/core/evaluation-cache.js';
import { realAxes } from '../../../src/engine/core/space/axis.js';
import { ScaledBox } from '../../../src/engine/core/space/scaled-box.js';
import { Product } from '../../../src/engine/distributions/product.js';
import { Random } from '../../../src/engine/random/random.js';
import { HeldFixed } from '../../../src/engine/wrappers/subspace/held-fixed.js';
import { Subspace } from '../../../src/engine/wrappers/subspace/subspace.js';

const TOLERANCE = 1e-9;
const reals = (size, offset = 0) => ({
  kind: 'real',
  offset,
  size,
  lower: new Array(size).fill(0),
  upper: new Array(size).fill(1),
  log: false,
});
const sum = (x, term) => x.reduce((total, value, j) => total + term(value, j), 0);
const offCentre = (x, j) => x - 0.2 - 0.1 * j;
const valley = (x) => sum(x, (value, j) => 10 ** j * (offCentre(value, j) + offCentre(x[0], 0)) ** 2);
const rastrigin = (x) =>
  sum(
    x,
    (value, j) => 100 * offCentre(value, j) ** 2 + 10 - 10 * Math.cos(20 * Math.PI * offCentre(value, j)),
  );

function evaluate(batch, objective, inequality?) {
  if (inequality) batch.setConstraintCounts(1, 1);
  for (let i = 0; i < batch.size; i++) {
    batch.values[i] = objective(batch.pointAt(i));
    if (!inequality) continue;
    batch.constraints[i] = inequality(batch.pointAt(i));
    batch.violations[i] = Math.max(0, batch.constraints[i]);
  }
  return batch;
}

function drive(algorithm, best, objective, { width = 1, inequality = undefined } = {}) {
  const batch = new Batch(best.point.length);
  const sizes = [];
  while (sizes.length === 0 || !algorithm.ending()) {
    algorithm.ask(batch, undefined, width);
    best.offerAll(evaluate(batch, objective, inequality));
    algorithm.tell(batch);
    expect(sizes.push(batch.size)).toBeLessThan(5000);
  }
  return { ending: algorithm.ending(), batches: sizes.length, evaluations: sum(sizes, (size) => size) };
}

/** The unit box, whose centre has been evaluated. */
function inBox(n, objective, inequality?) {
  const box = new ScaledBox(realAxes({ dimension: n, blocks: [reals(n)] }), n);
  const best = new Best(n, TOLERANCE);
  best.offerAll(evaluate(Batch.of(box.start), objective, inequality));
  return { box, best, rival: best, random: Random.fromSeed(1) };
}

const cmaEs = (context, changes = {}) =>
  new CmaEs(context, {
    phase: 'sampling',
    goal: 'value',
    mean: context.box.start,
    deviations: context.box.spreads(0.2),
    sampleSize: 8,
    eliteFraction: 0.5,
    isDiagonal: false,
    ...changes,
  });

describe('BFGS and SQP', () => {
  const descend = (objective, options = {}) => {
    const context = inBox(4, objective, options.inequality);
    const run = drive(new BfgsSqp(context, context.best.held, 0.4), context.best, objective, options);
    return { ...run, best: context.best };
  };

  test('a descent finds the floor of a narrow valley', () => {
    const { best, evaluations } = descend(valley);
    expect(best.value).toBeLessThan(1e-14);
    expect(evaluations).toBeLessThan(300);
  });

  test('with a constraint it converges on the boundary', () => {
    const { best, ending } = descend((x) => -sum(x, (value) => value), {
      inequality: (x) => sum(x, (value) => value ** 2) - 1.44,
    });
    expect(ending).toBe('converged');
    for (const value of best.point) expect(value).toBeCloseTo(0.6, 5);
  });

  test('given a width, it waits for fewer batches', () => {
    const curved = (x) =>
      sum(x, (value, j) => (j ? 100 * (4 * value - 16 * x[j - 1] ** 2) ** 2 : 0) + (4 * value - 1) ** 2);
    const [narrow, wide] = [descend(curved), descend(curved, { width: 8 })];
    expect(wide.best.value).toBeLessThan(1e-12);
    expect(wide.batches).toBeLessThan(narrow.batches);
  });
});

describe('CMA-ES', () => {
  const run = (objective, changes = {}, options = {}) => {
    const context = inBox(4, objective);
    return { ...drive(cmaEs(context, changes), context.best, objective, options), best: context.best };
  };
  const raised = (x) => 1 + valley(x);

  test('it converges, and with the surrogate in far fewer evaluations', () => {
    const [plain, modelled] = [run(raised), run(raised, { hasSurrogate: true })];
    for (const { ending, best } of [plain, modelled])
      expect([ending, best.value]).toEqual(['converged', expect.closeTo(1, 12)]);
    expect(modelled.evaluations).toBeLessThan(plain.evaluations / 2);
  });

  test('the surrogate fills the width that it is given', () => {
    const { batches, evaluations } = run(raised, { hasSurrogate: true, sampleSize: 12 }, { width: 4 });
    expect(evaluations % 4).toBe(0);
    expect(evaluations).toBeGreaterThanOrEqual(4 * batches);
    expect(evaluations).toBeLessThan(6 * batches);
  });

  test('it pauses for a descent in a smooth bowl, and not in a rough one', () => {
    const pausing = { hasSurrogate: true, pausingSpread: 1e-2, pausesOnlyInBowl: true };
    const rough = (x) => valley(x) * (2 + Math.sin(1e12 * x[0])) + 1;
    expect([run(raised, pausing).ending, run(rough, pausing).ending]).toEqual(['paused', 'stuck']);
  });
});

describe('coordinate search', () => {
  test('a sum of rugged terms is solved, and a coupled one is found out in one batch', () => {
    const [separable, coupled] = [inBox(4, rastrigin), inBox(4, valley)];
    drive(new SeparableSearch(separable), separable.best, rastrigin);
    expect(separable.best.value).toBeLessThan(1e-9);
    expect(drive(new SeparableSearch(coupled), coupled.best, valley)).toEqual({
      ending: 'stuck',
      batches: 1,
      evaluations: 5,
    });
  });

  test('random moves leave a local optimum', () => {
    const context = inBox(3, rastrigin);
    const local = context.best.value;
    drive(new RandomCoordinates(context), context.best, rastrigin);
    expect(context.best.value).toBeLessThan(local / 2);
  });
});

test('an algorithm for reals runs on some coordinates, with the rest held fixed', () => {
  const subspace = new Subspace(
    { dimension: 4, blocks: [{ kind: 'binary', offset: 0, size: 2 }, reals(2, 2)] },
    false,
  );
  const [inner, best] = [new Best(2, TOLERANCE), new Best(4, TOLERANCE)];
  const context = { box: subspace.box, best: inner, rival: best, random: Random.fromSeed(1) };
  const template = Float64Array.of(1, 0, 0.5, 0.5);
  drive(
    new HeldFixed(cmaEs(context), context, { subspace, template }),
    best,
    ([a, b, c, d]) => a + b + (c - a / 4) ** 2 + (d - 0.7) ** 2,
  );
  expect([...best.point]).toEqual([1, 0, expect.closeTo(0.25, 6), expect.closeTo(0.7, 6)]);
});

describe('on bits', () => {
  const wrongBits = (x) => sum(x, (bit, j) => (1 + j) * Math.abs(bit - Number(j % 3 === 0)));
  function onBits(size) {
    const space = { dimension: size, blocks: [{ kind: 'binary', offset: 0, size }] };
    const best = new Best(size, TOLERANCE);
    best.offerAll(evaluate(Batch.of(new Float64Array(size)), wrongBits));
    const penalties = new AdaptivePenalties(TOLERANCE);
    return {
      space,
      best,
      penalties,
      random: Random.fromSeed(1),
      cache: new EvaluationCache(),
      distribution: new Product(space),
    };
  }

  test('annealing reaches the optimum', () => {
    const context = onBits(30);
    const selection = new MoveSelection(context.space, []);
    const moves = { selection, filter: new MoveFilter(context, selection) };
    drive(
      new Annealing(context, moves, context.best.held, { length: 1500, heat: 0.2, patience: 100 }),
      context.best,
      wrongBits,
    );
    expect(context.best.value).toBe(0);
  });

  test('elitist cross-entropy reaches the optimum', () => {
    const context = onBits(20);
    const settings = { phase: 'sampling', sampleSize: 40, eliteFraction: 0.25, generations: 20 };
    expect(drive(new ElitistCrossEntropy(context, settings), context.best, wrongBits).evaluations).toBe(800);
    expect(context.best.value).toBe(0);
  });

  test('enumeration asks for each point once', () => {
    const { space, cache, best } = onBits(8);
    const seen = new Set();
    const { evaluations } = drive(
      new Enumeration(Odometer.of(space), cache),
      best,
      (x) => seen.add(x.join()).size,
    );
    expect([evaluations, seen.size]).toEqual([256, 256]);
  });
});
