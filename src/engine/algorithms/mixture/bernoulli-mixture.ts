// A Bernoulli mixture: Z. Botev et al., "The Cross-Entropy Method for Optimization" (2013), section 3.2.
import { AugmentedLagrangian, USUAL_LAGRANGIAN } from '../../constraints/augmented-lagrangian.js';
import { Ranker } from '../../constraints/ranker.js';
import type { Progress } from '../../core/algorithm.js';
import { Batch } from '../../core/batch.js';
import { bestOf } from '../../core/elite-stages.js';
import { Elites, eliteCount } from '../../core/elites.js';
import type { Inspection } from '../../core/inspection.js';
import type { Method, Optimum } from '../../core/method.js';
import type { Space } from '../../core/space/space.js';
import { hasDiscreteStart, START_SHARE, writeStarts } from '../../core/space/start.js';
import { drawIndex } from '../../random/categorical.js';
import type { Random } from '../../random/random.js';
import { serializable } from '../../snapshot.js';
import { bernoulliMixtureEnding } from '../../stopping/convergence.js';
import type { Ending } from '../../stopping/endings.js';
import { type BitComponent, fitBits } from './fit-bits.js';
import { type MixtureSettings, MOST_OPTIMA } from './settings.js';

/** The weight of the best known points against the present probabilities: as much, and no more. */
const KNOWN_SHARE = 0.5;

export class BernoulliMixture implements Method {
  readonly phase = 'sampling';
  private readonly settings: MixtureSettings;
  private readonly random: Random;
  private readonly ranker: Ranker;
  private readonly elites: Elites;
  /** The feasible points that share the best value, by their bits. */
  private readonly ties = new Map<string, Optimum>();
  private components: BitComponent[];
  /** Until the starts have been put into a sample. */
  private unstarted: Space | undefined;
  private levelIterations = 0;

  constructor(space: Space, settings: MixtureSettings, random: Random) {
    const { dimension } = space;
    this.settings = settings;
    this.random = random;
    const tolerance = settings.constraintTolerance;
    this.ranker = new Ranker(new AugmentedLagrangian({ ...USUAL_LAGRANGIAN, tolerance }));
    this.elites = new Elites(new Batch(dimension));
    const even = new Float64Array(dimension).fill(0.5);
    const start = even.slice();
    writeStarts(space, start);
    this.components = [{ weight: 1, probabilities: even.map((p, j) => p + START_SHARE * (start[j] - p)) }];
    this.unstarted = hasDiscreteStart(space) ? space : undefined;
  }

  ask(batch: Batch): void {
    const { components, random } = this;
    const weights = components.map(({ weight }) => weight);
    batch.reset(this.settings.sampleSize);
    const { points, dimension: n } = batch;
    for (let row = 0; row < batch.size * n; row += n) {
      const { probabilities } = components[drawIndex(random, weights)];
      for (let j = 0; j < n; j++) points[row + j] = Number(random.int32() >>> 0 < probabilities[j] * 2 ** 32);
    }
    if (this.unstarted) writeStarts(this.unstarted, points);
    this.unstarted = undefined;
  }

  tell(batch: Batch, { best }: Progress): Elites | undefined {
    const { elites, settings } = this;
    const keys = this.ranker.keysOf(batch);
    if (elites.select(batch, keys, eliteCount(batch.size, settings.eliteFraction)).count === 0)
      return undefined;
    if (best.feasible) this.keepTies(batch, best.value);
    const isLevel = keys[elites.order[0]] === keys[elites.order[elites.count - 1]];
    this.levelIterations = isLevel && best.feasible ? this.levelIterations + 1 : 0;
    this.components = fitBits(elites, settings.components, this.random);
    this.ranker.adapt(elites);
    return elites;
  }

  /** Smoothed, unlike its own fits: a few known points must rule no bit out. */
  learn(known: Batch): void {
    const { settings } = this;
    const count = Math.ceil(settings.eliteFraction * Math.min(known.size, settings.sampleSize));
    const { points, size, dimension: n } = bestOf(known, count, settings.constraintTolerance);
    for (const { probabilities } of this.components) {
      for (let j = 0; j < n; j++) probabilities[j] *= 1 - KNOWN_SHARE;
      for (let at = 0; at < size * n; at++) probabilities[at % n] += (KNOWN_SHARE * points[at]) / size;
    }
  }

  describe(mean: Float64Array, sigma: Float64Array): void {
    for (let j = 0; j < mean.length; j++) {
      mean[j] = this.components.reduce(
        (sum, { weight, probabilities }) => sum + weight * probabilities[j],
        0,
      );
      sigma[j] = Math.sqrt(Math.max(0, mean[j] * (1 - mean[j])));
    }
  }

  inspect(): Inspection[] {
    const components = this.components.map(({ weight, probabilities }) => {
      const mean = Array.from(probabilities);
      return { weight, mean, sigma: mean.map((p) => Math.sqrt(p * (1 - p))) };
    });
    return [{ kind: 'mixture', offset: 0, components }];
  }

  optima({ best }: Progress): Optimum[] {
    if (!best.feasible) return [];
    const bits = best.point.join('');
    const others = [...this.ties].filter(([key, { value }]) => value === best.value && key !== bits);
    const optima = [{ point: best.point, value: best.value }, ...others.map(([, optimum]) => optimum)];
    return optima.slice(0, MOST_OPTIMA);
  }

  ending({ stall }: Progress): Ending | undefined {
    return bernoulliMixtureEnding({ tiedIterations: this.levelIterations, stall });
  }

  private keepTies({ points, values, violations, dimension: n, size }: Batch, value: number): void {
    const { ties } = this;
    if (ties.values().next().value?.value !== value) ties.clear();
    for (let i = 0; i < size && ties.size < MOST_OPTIMA; i++) {
      if (values[i] !== value || violations[i] > this.settings.constraintTolerance) continue;
      const point = points.slice(i * n, (i + 1) * n);
      ties.set(point.join(''), { point, value });
    }
  }
}
serializable('BernoulliMixture', BernoulliMixture);
