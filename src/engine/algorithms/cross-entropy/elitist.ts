// The cross-entropy method for discrete variables: Z. Botev, D. Kroese, R. Rubinstein and P. L'Ecuyer (2013), section 3.
import type { AdaptivePenalties } from '../../constraints/adaptive-penalties.js';
import type { Algorithm } from '../../core/algorithm.js';
import { Batch } from '../../core/batch.js';
import type { Best } from '../../core/best.js';
import { Elites, eliteCount } from '../../core/elites.js';
import type { Product } from '../../distributions/product.js';
import type { Random } from '../../random/random.js';
import { serializable } from '../../snapshot.js';
import type { EpisodeEnding } from '../../stopping/endings.js';

interface ElitistContext {
  readonly random: Random;
  readonly distribution: Product;
  readonly penalties: AdaptivePenalties;
  readonly best: Best;
}

export interface ElitistSettings {
  phase: string;
  sampleSize: number;
  eliteFraction: number;
  /** With none, it only ranks the points that it is given. */
  generations: number;
}

/** Within the 0.4 to 0.9 that is usual for the method. */
const SMOOTHING = 0.6;
/** A sample's elites teach the penalties as much as this many steps of a walk. Tuned on generated instances. */
const STEPS_PER_SAMPLE = 40;

/** A few generations, with floors under the probabilities. The elites of each sample compete in the next. */
export class ElitistCrossEntropy implements Algorithm {
  readonly phase: string;
  /** Best first. */
  survivors: Batch;
  private readonly context: ElitistContext;
  private readonly settings: ElitistSettings;
  private generations = 0;

  constructor(context: ElitistContext, settings: ElitistSettings, given?: Batch) {
    this.context = context;
    this.settings = settings;
    this.phase = settings.phase;
    this.survivors = given ?? new Batch(context.best.point.length);
  }

  ask(trial: Batch): void {
    trial.reset(this.settings.generations > 0 ? this.settings.sampleSize : 0);
    this.context.distribution.sample(trial, this.context.random);
  }

  tell(trial: Batch): Elites | undefined {
    const { settings, survivors: pool } = this;
    const { best, penalties, distribution } = this.context;
    for (let i = 0; i < trial.size; i++) if (trial.succeeded(i)) pool.append(trial, i);
    if (pool.size === 0) {
      if (best.exists) pool.append(best.held, 0);
      return undefined;
    }
    if (this.generations++ === 0) penalties.restart(pool);
    const merits = Float64Array.from({ length: pool.size }, (_, i) => penalties.merit(pool, i));
    const elites = new Elites(pool).select(
      pool,
      merits,
      eliteCount(settings.sampleSize, settings.eliteFraction),
    );
    this.survivors = new Batch(pool.dimension);
    for (let rank = 0; rank < elites.count; rank++) {
      this.survivors.append(pool, elites.order[rank]);
      penalties.adapt(pool, elites.order[rank], STEPS_PER_SAMPLE / elites.count);
    }
    distribution.refitWithFloor(elites, SMOOTHING);
    return elites;
  }

  ending(): EpisodeEnding | undefined {
    return this.generations >= Math.max(1, this.settings.generations) ? 'spent' : undefined;
  }

  describe(mean: Float64Array, sigma: Float64Array): void {
    this.context.distribution.describe(mean, sigma);
  }
}
serializable('ElitistCrossEntropy', ElitistCrossEntropy);
