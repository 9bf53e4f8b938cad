// The cross-entropy method: A. Cunha Jr et al., "CEopt", arXiv:2409.00013 (2024), section 3.5.
import { AugmentedLagrangian } from '../../constraints/augmented-lagrangian.js';
import { Penalty } from '../../constraints/penalty.js';
import { Projection } from '../../constraints/projection.js';
import { type Merit, Ranker } from '../../constraints/ranker.js';
import type { Progress } from '../../core/algorithm.js';
import { Batch } from '../../core/batch.js';
import { eliteStages } from '../../core/elite-stages.js';
import { Elites, eliteCount } from '../../core/elites.js';
import type { Inspection } from '../../core/inspection.js';
import type { Method } from '../../core/method.js';
import { realAxes } from '../../core/space/axis.js';
import { isContinuous, type Space } from '../../core/space/space.js';
import { hasDiscreteStart, writeStarts } from '../../core/space/start.js';
import { Product } from '../../distributions/product.js';
import { power } from '../../math/power.js';
import type { Random } from '../../random/random.js';
import { serializable } from '../../snapshot.js';
import { classicEnding } from '../../stopping/convergence.js';
import type { Ending } from '../../stopping/endings.js';
import { SamplePool } from './sample-pool.js';
import type { ClassicSettings } from './settings.js';

/** An injection waits until every σ is below this share of it. By judgement. */
const INJECTION_THRESHOLD = 0.1;

export class Classic implements Method {
  phase = 'sampling';
  readonly discardsInfeasible: boolean;
  private readonly settings: ClassicSettings;
  private readonly random: Random;
  private readonly distribution: Product;
  private readonly ranker: Ranker;
  private readonly projection: Projection | undefined;
  private readonly pool: SamplePool;
  private readonly isDiscrete: boolean;
  /** The best feasible value after each recent iteration, as a ring. */
  private readonly recentBest: number[] = [];
  private checks = 0;
  private readonly elites: Elites;
  private readonly weights: Float64Array;
  /** Until the starts have been put into a sample. */
  private unstarted: Space | undefined;
  private level = 0;
  private hasNewLevel = false;
  private lastLeadingValue = NaN;

  constructor(space: Space, settings: ClassicSettings, random: Random) {
    const count = eliteCount(settings.sampleSize, settings.eliteFraction);
    this.settings = settings;
    this.random = random;
    this.discardsInfeasible = settings.constraintMethod === 'rejection';
    this.distribution = new Product(space, true);
    this.unstarted = hasDiscreteStart(space) ? space : undefined;
    const merit = createMerit(settings);
    this.ranker = new Ranker(merit);
    this.projection =
      merit instanceof AugmentedLagrangian
        ? new Projection(realAxes(space), space.dimension, settings.constraintTolerance)
        : undefined;
    this.pool = this.discardsInfeasible
      ? new SamplePool(space.dimension, settings.sampleSize, settings.constraintTolerance)
      : new SamplePool(space.dimension, count, Infinity);
    this.isDiscrete = !space.blocks.some(isContinuous);
    this.elites = new Elites(new Batch(space.dimension));
    this.weights = new Float64Array(count).fill(1 / count);
  }

  ask(batch: Batch): void {
    batch.reset(this.settings.sampleSize);
    this.distribution.sample(batch, this.random);
    if (this.unstarted) writeStarts(this.unstarted, batch.points);
    this.unstarted = undefined;
    this.projection?.propose(batch);
  }

  tell(batch: Batch, progress: Progress): Elites | undefined {
    this.projection?.withdraw(batch);
    const sample = this.pool.add(batch);
    this.hasNewLevel = sample !== undefined;
    if (!sample) return undefined;
    this.ranker.adapt(this.elites.select(sample, this.ranker.keysOf(sample), this.weights.length));
    const hasEqualities = sample.constraintCount > sample.inequalityCount;
    if (hasEqualities || !progress.best.feasible) this.projection?.plan(sample, this.elites.order[0]);
    this.refit(this.elites, this.weights);
    this.injectIfStuck(sample.values[this.elites.order[0]]);
    return this.elites;
  }

  learn(known: Batch): void {
    const { settings } = this;
    for (const { elites, weights } of eliteStages(known, settings, settings.constraintTolerance)) {
      // One point has no spread.
      if (elites.count > 1) this.refit(elites, weights);
      else this.distribution.update(elites, weights, { location: settings.alpha, spread: 0 });
    }
  }

  describe(mean: Float64Array, sigma: Float64Array): void {
    this.distribution.describe(mean, sigma);
  }

  inspect(): Inspection[] {
    return this.distribution.inspect();
  }

  ending(progress: Progress): Ending | undefined {
    const { settings: tolerances, distribution, isDiscrete } = this;
    const gain = this.hasNewLevel ? this.recentGain(progress) : NaN;
    if (this.hasNewLevel) return classicEnding({ tolerances, progress, distribution, isDiscrete, gain });
    if (!this.pool.isHopeless) return undefined;
    return this.discardsInfeasible ? 'allRejected' : 'mostlyFailed';
  }

  private recentGain({ best }: Progress): number {
    if (!best.feasible || this.settings.maxStall === Infinity) return Infinity;
    const place = this.checks++ % this.settings.maxStall;
    const gain = (this.recentBest[place] ?? Infinity) - best.value;
    this.recentBest[place] = best.value;
    return gain;
  }

  private refit(elites: Elites, weights: Float64Array): void {
    const { alpha, beta, q } = this.settings;
    this.level++;
    const spread = beta - beta * power(1 - 1 / this.level, q); // eq. 35
    this.distribution.update(elites, weights, { location: alpha, spread });
  }

  /** Kroese, Porotsky and Rubinstein (2006), section 3.2: σ is small and the sample's best hardly moves. */
  private injectIfStuck(leadingValue: number): void {
    const { injection } = this.settings;
    if (injection === 0) return;
    const change = Math.abs(leadingValue - this.lastLeadingValue);
    const isStuck =
      this.distribution.largestSpread() < INJECTION_THRESHOLD * injection &&
      change <= 0.01 * Math.max(1, Math.abs(leadingValue));
    this.lastLeadingValue = leadingValue;
    this.phase = isStuck ? 'injection' : 'sampling';
    if (isStuck) this.distribution.inject(injection);
  }
}
serializable('Classic', Classic);

function createMerit(settings: ClassicSettings): Merit | undefined {
  const { constraintMethod: form, initialPenalty, penaltyFactor, constraintTolerance: tolerance } = settings;
  if (form === 'rejection') return undefined;
  if (form === 'proportional' || form === 'constant') return new Penalty(form, initialPenalty, tolerance);
  return new AugmentedLagrangian({ form, initialPenalty, penaltyFactor, tolerance });
}
