import type { Batch } from '../../core/batch.js';
import { serializable } from '../../core/snapshot.js';
import { AdditiveModel } from './additive-model.js';
import { type Ground, single } from './context.js';
import type { MoveKind, MoveSelection } from './move-selection.js';
import type { Change } from './moves/neighbourhood.js';

/** A move gets the benefit of this many mean errors of its forecast. */
const OPTIMISM = 1;
const FORECASTS_BEFORE_TRUST = 10;
const ERROR_MEMORY = 50;

/** Spares the evaluation of moves that are all but sure to be rejected. The worse it forecasts, the fewer it drops. */
export class MoveFilter {
  private readonly ground: Ground;
  private readonly model: AdditiveModel | undefined;
  private readonly forecast: Batch;
  /** One kind of each neighbourhood. */
  private readonly firstKinds: MoveKind[];

  constructor(ground: Ground, { kinds, featureCount }: MoveSelection) {
    this.ground = ground;
    this.forecast = single(ground.best.held, 0);
    this.model = AdditiveModel.of(featureCount, this.forecast.constraintCount);
    this.firstKinds = kinds.filter(({ kind }) => kind === 0);
    for (const { moves, firstFeature } of this.firstKinds) {
      if (moves.priorFeature !== undefined) this.model?.favour(firstFeature + moves.priorFeature);
    }
  }

  /** The best merit that can be hoped for from the move. */
  hope(kind: MoveKind, change: Change, from: Batch): number {
    if (!this.model || kind.forecasts < FORECASTS_BEFORE_TRUST) return -Infinity;
    const variance = this.model.forecast(change, from, 0, this.forecast);
    return this.ground.penalties.merit(this.forecast, 0) - OPTIMISM * kind.error * Math.sqrt(variance);
  }

  /** Learns from a move that led from `from`, which need hold only results, to point `index` of `actual`. */
  learn(kind: MoveKind, change: Change, from: Batch, actual: Batch, index: number): void {
    const { model, forecast } = this;
    if (!model || !actual.succeeded(index)) return;
    const { penalties } = this.ground;
    const variance = model.forecast(change, from, 0, forecast);
    const error =
      Math.abs(penalties.merit(actual, index) - penalties.merit(forecast, 0)) / Math.sqrt(variance);
    if (!Number.isFinite(error)) return;
    kind.error += (error - kind.error) / Math.min(++kind.forecasts, ERROR_MEMORY);
    model.learn(change, forecast, variance, actual, index);
  }

  /** Passes on to the moves what has been learnt. */
  guideMoves(): void {
    for (const { moves, firstFeature } of this.firstKinds) this.model?.guide(moves, firstFeature);
  }
}
serializable('MoveFilter', MoveFilter);
