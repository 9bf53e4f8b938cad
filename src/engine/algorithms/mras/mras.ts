// Model reference adaptive search: Fu, Hu and Marcus, "Model-Based Randomized Methods for Global Optimization" (2006).
import { AugmentedLagrangian, USUAL_LAGRANGIAN } from '../../constraints/augmented-lagrangian.js';
import { Ranker } from '../../constraints/ranker.js';
import { Batch } from '../../core/batch.js';
import { eliteStages } from '../../core/elite-stages.js';
import { Elites, eliteCount } from '../../core/elites.js';
import type { Inspection } from '../../core/inspection.js';
import type { Method } from '../../core/method.js';
import { realAxes } from '../../core/space/axis.js';
import { ScaledBox } from '../../core/space/scaled-box.js';
import type { Space } from '../../core/space/space.js';
import { hasDiscreteStart, writeStarts } from '../../core/space/start.js';
import { logSumExp, temperedWeights } from '../../math/logarithms.js';
import type { Random } from '../../random/random.js';
import { serializable } from '../../snapshot.js';
import { mrasEnding } from '../../stopping/convergence.js';
import type { Ending } from '../../stopping/endings.js';
import type { Model } from './model.js';
import { NormalModel } from './normal-model.js';
import { TourModel } from './tour-model.js';

/** The symbols are those of the paper's Figure 4. */
export interface MrasSettings {
  /** N₀ and ρ₀. */
  sampleSize: number;
  eliteFraction: number;
  /** N_min. */
  fewestElites: number;
  /** The sample size at which it gives up. */
  largestSample: number;
  /** Not in the paper: weights are flattened until they are worth this many equal ones. */
  leastEffective: number;
  /** α. */
  growth: number;
  /** λ. */
  exploration: number;
  /** r. */
  selectionPressure: number;
  /** ε. */
  levelTolerance: number;
  /** Whether a new level must be ε / 2 below the last, where Figure 4 lets it be that much above. */
  mustFall: boolean;
  /** υ. */
  smoothing: number;
  constraintTolerance: number;
}

/** Not in the paper: where values differ by far more than 1 / rk, exp(−rkH) would leave one elite all the weight. */
const LEAST_EFFECTIVE_MERITS = 50;

export class Mras implements Method {
  readonly phase = 'sampling';
  private readonly settings: MrasSettings;
  private readonly random: Random;
  private readonly models: Model[];
  private readonly ranker: Ranker;
  private readonly elites: Elites;
  /** The point that set the level. With constraints, its key changes as the penalties do. */
  private readonly levelPoint: Batch;
  /** Until the starts have been put into a sample. */
  private unstarted: Space | undefined;
  private sampleSize: number;
  private eliteFraction: number;
  private iteration = 0;
  private iterationsAtLevel = 0;
  private hasKeptLevel = false;

  constructor(space: Space, settings: MrasSettings, random: Random) {
    const axes = realAxes(space);
    this.settings = settings;
    this.random = random;
    this.models = space.blocks.flatMap((block) => (block.kind === 'tour' ? [new TourModel(block)] : []));
    // First, since it writes whole points.
    if (axes.length > 0) this.models.unshift(new NormalModel(new ScaledBox(axes, space.dimension)));
    this.unstarted = hasDiscreteStart(space) ? space : undefined;
    const tolerance = settings.constraintTolerance;
    this.ranker = new Ranker(new AugmentedLagrangian({ ...USUAL_LAGRANGIAN, tolerance }));
    this.elites = new Elites(new Batch(space.dimension));
    this.levelPoint = new Batch(space.dimension, 1);
    this.sampleSize = settings.sampleSize;
    this.eliteFraction = settings.eliteFraction;
  }

  ask(batch: Batch): void {
    const { random } = this;
    batch.reset(this.sampleSize);
    const isFromFirst = new Uint8Array(batch.size).map(() =>
      Number(random.uniform() < this.settings.exploration),
    );
    for (const model of this.models) model.sample(batch, isFromFirst, random);
    if (this.unstarted) writeStarts(this.unstarted, batch.points);
    this.unstarted = undefined;
  }

  tell(batch: Batch): Elites | undefined {
    const { elites, settings } = this;
    const keys = this.ranker.keysOf(batch);
    if (elites.select(batch, keys, batch.size).count === 0) return undefined;
    const level = this.chooseLevel(keys);
    const ranked = elites.count;
    elites.count = this.countUpTo(keys, level);
    if (elites.count >= Math.min(settings.fewestElites, ranked)) {
      const weights = this.weigh(keys);
      for (const model of this.models) model.update(elites, weights, settings.smoothing);
    }
    elites.count = Math.max(1, elites.count);
    this.ranker.adapt(elites);
    this.iteration++;
    return elites;
  }

  /** The density that the points were drawn from is not known, so their weights are equal. */
  learn(known: Batch): void {
    const { settings } = this;
    for (const { elites, weights } of eliteStages(known, settings, settings.constraintTolerance)) {
      for (const model of this.models) {
        model.takeSample?.(elites.sample);
        model.update(elites, weights, settings.smoothing);
      }
    }
  }

  describe(mean: Float64Array, sigma: Float64Array): void {
    for (const model of this.models) model.describe(mean, sigma);
  }

  inspect(): Inspection[] {
    return this.models.flatMap((model) => model.inspect?.() ?? []);
  }

  ending(): Ending | undefined {
    return mrasEnding({
      isDegenerate: this.models.every((model) => model.isDegenerate),
      isOversized: this.sampleSize > this.settings.largestSample,
      atLevel: this.settings.mustFall || !this.hasKeptLevel ? this.iterationsAtLevel : 0,
    });
  }

  /** Steps 2 and 3. */
  private chooseLevel(keys: Float64Array): number {
    const { elites, settings, levelPoint } = this;
    const last = levelPoint.succeeded(0) ? this.ranker.keysOf(levelPoint)[0] : Infinity;
    const wanted = Math.min(elites.count, eliteCount(elites.sample.size, this.eliteFraction));
    const passing = this.countUpTo(keys, last + ((settings.mustFall ? -1 : 1) * settings.levelTolerance) / 2);
    this.hasKeptLevel = passing < Math.min(wanted, settings.fewestElites);
    if (this.hasKeptLevel) {
      this.sampleSize = Math.ceil(settings.growth * this.sampleSize);
      this.iterationsAtLevel++;
      return last;
    }
    if (passing < wanted) this.eliteFraction = passing / elites.sample.size;
    const index = elites.order[Math.min(passing, wanted) - 1];
    levelPoint.copy(0, elites.sample, index);
    this.iterationsAtLevel = keys[index] === last ? this.iterationsAtLevel + 1 : 0;
    return keys[index];
  }

  private countUpTo(keys: Float64Array, level: number): number {
    const { order, count } = this.elites;
    let passing = 0;
    while (passing < count && keys[order[passing]] <= level) passing++;
    return passing;
  }

  /** exp(−rkH) / f̃ of eq. 12, through logarithms: both overflow. */
  private weigh(keys: Float64Array): Float64Array {
    const { sample, order, count } = this.elites;
    const { exploration, selectionPressure } = this.settings;
    const logDensity = (index: number, underFirst: boolean): number =>
      this.models.reduce((sum, model) => sum + model.logDensity(sample, index, underFirst), 0);
    const ranked = order.subarray(0, count);
    const logMerits = Float64Array.from(ranked, (index) => {
      const excess = keys[index] - keys[order[0]];
      return Math.max(-Number.MAX_VALUE, -selectionPressure * this.iteration * excess) || 0;
    });
    // Flattened apart from 1 / f̃, which favours the rarer elites and so keeps the distribution wide.
    const merits = temperedWeights(logMerits, Math.min(LEAST_EFFECTIVE_MERITS, count / 2));
    const logWeights = Float64Array.from(ranked, (index, rank) => {
      const terms = [
        Math.log1p(-exploration) + logDensity(index, false),
        Math.log(exploration) + logDensity(index, true),
      ];
      return Math.log(merits[rank] + Number.MIN_VALUE) - logSumExp(terms);
    });
    const weights = temperedWeights(logWeights, Math.min(this.settings.leastEffective, count / 2));
    const total = weights.reduce((sum, weight) => sum + weight, 0);
    return weights.map((weight) => weight / total);
  }
}
serializable('Mras', Mras);
