import type { Batch } from '../../core/batch.js';
import { serializable } from '../../snapshot.js';
import { AdditiveModel } from './additive-model.js';
import type { AnnealingContext } from './context.js';
import type { MoveKind, MoveSelection } from './move-selection.js';
import type { Change } from './moves/neighbourhood.js';

/** A move gets the benefit of this many mean errors of its forecast. Tuned on generated instances. */
const OPTIMISM = 1;
const FORECASTS_BEFORE_TRUST = 10; // Tuned on generated instances.
const ERROR_MEMORY = 50; // In forecasts. Tuned on generated instances.

/** Spares the evaluation of moves that are all but sure to be rejected. The worse it forecasts, the fewer it drops. */
export class MoveFilter {
  private readonly context: AnnealingContext;
  private readonly model: AdditiveModel | undefined;
  private readonly forecast: Batch;
  /** One kind of each neighbourhood. */
  private readonly firstKinds: MoveKind[];

  constructor(context: AnnealingContext, { kinds, featureCount }: MoveSelection) {
    this.context = context;
    this.forecast = context.best.held.single(0);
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
    return this.context.penalties.merit(this.forecast, 0) - OPTIMISM * kind.error * Math.sqrt(variance);
  }

  /** Learns from a move that led from `from`, which need hold only results, to point `index` of `actual`. */
  learn(kind: MoveKind, change: Change, from: Batch, actual: Batch, index: number): void {
    const { model, forecast } = this;
    if (!model || !actual.succeeded(index)) return;
    const { penalties } = this.context;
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
