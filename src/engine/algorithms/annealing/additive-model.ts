import type { Batch } from '../../core/batch.js';
import { serializable } from '../../snapshot.js';
import type { Change, Neighbourhood } from './moves/neighbourhood.js';

/** 64 MB. A larger problem goes without forecasts. */
const MOST_EFFECTS = 2 ** 23;
/** Effects drift as the walk moves, so none is ever taken as certain. Tuned on generated instances. */
const LEAST_DOUBT = 0.05;

/**
 * Forecasts a move as the sum of its features' effects on the objective and on each constraint. It learns from
 * each move evaluated, as a Kalman filter with a diagonal covariance.
 */
export class AdditiveModel {
  /** `effects[feature · outputs]` is on the objective, and the constraints follow. */
  private readonly effects: Float64Array;
  /** Each feature's variance, as a share of that of a feature never seen. */
  private readonly doubts: Float64Array;
  private readonly outputs: number;

  private constructor(featureCount: number, outputs: number) {
    this.outputs = outputs;
    this.effects = new Float64Array(featureCount * outputs);
    this.doubts = new Float64Array(featureCount).fill(1);
  }

  static of(featureCount: number, constraintCount: number): AdditiveModel | undefined {
    const outputs = constraintCount + 1;
    return featureCount * outputs <= MOST_EFFECTS ? new AdditiveModel(featureCount, outputs) : undefined;
  }

  guide(moves: Neighbourhood, firstFeature: number): void {
    moves.guide?.(this.effects.subarray(firstFeature * this.outputs), this.outputs);
  }

  /** Lets this feature explain the first move that has it. */
  favour(feature: number): void {
    this.doubts[feature] = 1e12;
  }

  /** Writes the forecast for a move from point `index` to the results of `out`, and returns its variance. */
  forecast(change: Change, from: Batch, index: number, out: Batch): number {
    const { effects, doubts, outputs } = this;
    const { features, amounts, count } = change;
    const { constraints } = out;
    const m = outputs - 1;
    let value = from.values[index];
    let variance = 0;
    for (let k = 0; k < m; k++) constraints[k] = from.constraints[index * m + k];
    for (let i = 0; i < count; i++) {
      const at = features[i] * outputs;
      const amount = amounts[i];
      value += amount * effects[at];
      variance += amount * amount * doubts[features[i]];
      for (let k = 0; k < m; k++) constraints[k] += amount * effects[at + 1 + k];
    }
    out.values[0] = value;
    return variance;
  }

  /** Corrects a fresh forecast, which `forecast` and `variance` hold, by point `index` of `actual`. */
  learn(change: Change, forecast: Batch, variance: number, actual: Batch, index: number): void {
    const { effects, doubts, outputs } = this;
    const m = outputs - 1;
    const error = actual.values[index] - forecast.values[0];
    if (!Number.isFinite(error / variance)) return;
    for (let i = 0; i < change.count; i++) {
      const feature = change.features[i];
      const gain = (change.amounts[i] * doubts[feature]) / variance;
      const at = feature * outputs;
      effects[at] += gain * error;
      for (let k = 0; k < m; k++)
        effects[at + 1 + k] += gain * (actual.constraints[index * m + k] - forecast.constraints[k]);
      doubts[feature] = Math.max(LEAST_DOUBT, doubts[feature] * (1 - gain * change.amounts[i]));
    }
  }
}
serializable('AdditiveModel', AdditiveModel);
