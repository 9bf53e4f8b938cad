import type { Fitted } from '../../src/engine/algorithms/gaussian-process/regression.js';
import { type Models, Surrogate } from '../../src/engine/algorithms/gaussian-process/surrogate.js';
import { Batch } from '../../src/engine/core/batch.js';
import { placeholderOf } from '../../src/engine/core/space/conditions.js';
import type { Block, Space } from '../../src/engine/core/space/space.js';
import type { Probe, VariableInfo } from '../../src/protocol/index.js';
import { quantile, sorted } from '../analysis/statistics.js';
import type { ModelData, Observation, Prediction } from './messages.js';

/** About 95% of a normal distribution. */
const BAND_DEVIATIONS = 2;
/** Bounds this many times wider than the evaluations have spread give the model no scale. */
const FARTHEST_BOUNDS = 1000;

/** The engine's Gaussian processes, fitted to a run's evaluations. It needs nothing of the problem's code. */
export class Predictor {
  private readonly models: Models;
  private readonly base: Float64Array;
  private readonly sign: number;

  constructor({ variables, observations, sign, isNoisy, base }: ModelData) {
    const blocks = variables.map((variable: VariableInfo): Block => blockOf(variable, observations));
    const space: Space = { dimension: base.length, blocks };
    const placeholders = blocks.flatMap(placeholderOf);
    // A variable that is not used has one fixed value, so that it tells no two points apart.
    const filled = (point: number[]): Float64Array =>
      Float64Array.from(point, (x: number, j: number): number => (Number.isNaN(x) ? placeholders[j] : x));
    for (const [i, block] of blocks.entries()) {
      const requirements = variables[i].when?.map(({ offset, indices }) => ({
        index: offset,
        allowed: new Set(indices),
      }));
      if (requirements) block.when = { requirements, placeholder: placeholderOf(block) };
    }
    const batch = new Batch(space.dimension, observations.length);
    const first = observations.find(({ value }: Observation): boolean => !Number.isNaN(value)) as Observation;
    batch.setConstraintCounts(first.inequalities.length, first.inequalities.length + first.equalities.length);
    for (const [i, { point, value, inequalities, equalities }] of observations.entries()) {
      batch.pointAt(i).set(filled(point));
      batch.values[i] = sign * value;
      batch.constraints.set([...inequalities, ...equalities], i * batch.constraintCount);
    }
    this.sign = sign;
    this.base = filled(base);
    this.models = new Surrogate(space, isNoisy).fit(batch, this.base);
  }

  predict(changes: Probe['changes']): Prediction {
    const { features, objective, inequalities, equalities, failure, used } = this.models;
    const prediction: Prediction = {
      values: [],
      lows: [],
      highs: [],
      doubts: [],
      excesses: [],
      equalities: [],
      used: used.length,
    };
    for (const change of changes) {
      const point = this.base.slice();
      for (const [coordinate, value] of change) point[coordinate] = value;
      const row = features.of(point);
      const expected = ({ posterior, warp }: Fitted): number => warp.invert(posterior.meanAt(row));
      const { mean, deviation } = objective.posterior.predict(row);
      const fails = failure !== undefined && expected(failure) > 0;
      const valueAt = (deviations: number): number =>
        fails ? Number.NaN : this.sign * objective.warp.invert(mean + this.sign * deviations * deviation);
      prediction.values.push(valueAt(0));
      prediction.lows.push(valueAt(-BAND_DEVIATIONS));
      prediction.highs.push(valueAt(BAND_DEVIATIONS));
      prediction.doubts.push(deviation);
      prediction.excesses.push(inequalities.length > 0 ? Math.max(...inequalities.map(expected)) : 0);
      prediction.equalities.push(equalities.map(expected));
    }
    return prediction;
  }
}

/** To a model an integer is a real, and a subset is its bits. */
function blockOf(variable: VariableInfo, observations: Observation[]): Block {
  const { kind, offset, size, lower, upper, log = false, choices } = variable;
  if (choices) return { kind: 'choice', offset, size, count: choices.length };
  if (!lower || !upper) return { kind: kind === 'weights' ? kind : 'binary', offset, size };
  const block = {
    kind: 'real' as const,
    offset,
    size,
    lower: [...lower],
    upper: [...upper],
    log,
    spread: undefined,
  };
  if (log) return block;
  const [start, spread]: number[][] = [[], []];
  for (let j = 0; j < size; j++) {
    const seen = sorted(observations.map(({ point }: Observation): number => point[offset + j]));
    start[j] = seen.length > 0 ? quantile(seen, 0.5) : Math.min(upper[j], Math.max(lower[j], 0));
    spread[j] = (quantile(seen, 0.9) - quantile(seen, 0.1)) / 3 || 1;
    if (upper[j] - lower[j] > FARTHEST_BOUNDS * 3 * spread[j] && upper[j] - lower[j] > FARTHEST_BOUNDS)
      [block.lower[j], block.upper[j]] = [-Infinity, Infinity];
  }
  return { ...block, start, spread };
}
