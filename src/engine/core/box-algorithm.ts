import type { Random } from '../random/random.js';
import type { EpisodeEnding } from '../stopping/endings.js';
import type { Algorithm, Progress } from './algorithm.js';
import type { Batch } from './batch.js';
import type { Best } from './best.js';
import type { Elites } from './elites.js';
import type { ScaledBox } from './space/scaled-box.js';

/** A gradient or a sweep is one batch of n points, so n² numbers: 3.2 GB at this size. */
export const MOST_PROBED_VARIABLES = 20_000;

export interface BoxContext {
  readonly box: ScaledBox;
  readonly random: Random;
  /** The best point known to it, in the box. It has seen a batch before the algorithm is told. */
  readonly best: Best;
  /** The result to beat. Its point may lie outside the box. */
  readonly rival: Best;
}

/** An algorithm for reals. Its points are those of a `ScaledBox`, and `HeldFixed` turns them into the problem's. */
export abstract class BoxAlgorithm implements Algorithm {
  abstract readonly phase: string;
  /** Where it stands, and how widely it looks. */
  readonly centre: Float64Array;
  readonly spread: Float64Array;
  /** True where the last batch came near no bound, which spares a check of each coordinate. */
  isClearOfBounds = false;
  /** True where chance chose the last batch, and the algorithm would take other points as well. */
  isDrawn = false;
  protected readonly context: BoxContext;
  protected reason: EpisodeEnding | undefined = undefined;

  constructor(context: BoxContext, centre: Float64Array, spread: Float64Array = centre.map(() => 0)) {
    this.context = context;
    this.centre = centre;
    this.spread = spread;
  }

  abstract ask(trial: Batch, progress?: Progress, width?: number): void;
  abstract tell(trial: Batch): Elites | undefined;

  ending(): EpisodeEnding | undefined {
    return this.reason;
  }

  describe(mean: Float64Array, sigma: Float64Array): void {
    mean.set(this.centre);
    sigma.set(this.spread);
  }
}
