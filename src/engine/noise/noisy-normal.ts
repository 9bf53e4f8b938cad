import { CmaDistribution } from '../algorithms/cma-es/distribution.js';
import { orderFailures, Ranking } from '../algorithms/cma-es/ranking.js';
import { Batch } from '../core/batch.js';
import { bestOf } from '../core/elite-stages.js';
import { Elites } from '../core/elites.js';
import type { Method, Progress } from '../core/method.js';
import { serializable } from '../core/snapshot.js';
import { realAxes } from '../core/space/axis.js';
import { fold, unfold } from '../core/space/fold.js';
import { ScaledBox } from '../core/space/scaled-box.js';
import type { Space } from '../core/space/space.js';
import { square } from '../math/power.js';
import { addScaled } from '../math/vector.js';
import type { Random } from '../random/random.js';
import type { Ending } from '../stopping/endings.js';

const FIRST_SPREAD = 0.25;
/** Enough of the known points for their mean to average the noise. */
const KNOWN_ELITES = 0.2;
const MOST_FULL_VARIABLES = 100;
/** A spread below this share of its range has converged; above the other it is running away. */
const SPREAD_LIMITS = { least: 1e-12, most: 1e100 };

/** 'auto' for reals under noise: one adaptive normal with a large sample. It takes no differences. */
export class NoisyNormal implements Method {
  readonly phase = 'sampling';
  private readonly box: ScaledBox;
  private readonly random: Random;
  private readonly settings: { sampleSize: number; eliteFraction: number };
  private normal: CmaDistribution;
  private readonly trial: Batch;
  private readonly elites: Elites;
  /** Chosen once a result shows whether there are constraints. */
  private ranking: Ranking | undefined = undefined;

  constructor(space: Space, settings: { sampleSize: number; eliteFraction: number }, random: Random) {
    const box = new ScaledBox(realAxes(space), space.dimension);
    this.box = box;
    this.random = random;
    this.settings = settings;
    this.normal = this.normalAbout(box.start, box.spreads(FIRST_SPREAD));
    this.trial = new Batch(box.size);
    this.elites = new Elites(new Batch(space.dimension));
  }

  private get centre(): Float64Array {
    return this.normal.mean.map((x, j) => fold(x, this.box.lower[j], this.box.upper[j]));
  }

  private get spread(): Float64Array {
    return this.normal.mean.map((_, j) => this.normal.deviation(j));
  }

  ask(batch: Batch): void {
    const { box, normal, trial } = this;
    const { sampleSize } = normal.rates;
    normal.sample(this.random);
    trial.reset(sampleSize + Number(this.ranking?.needsMean ?? true));
    batch.reset(trial.size);
    for (let i = 0; i < trial.size; i++) {
      for (let j = 0; j < box.size; j++) {
        const x = i < sampleSize ? normal.coordinate(i, j) : normal.mean[j];
        trial.points[i * box.size + j] = fold(x, box.lower[j], box.upper[j]);
      }
      box.expand(trial, i, batch, i);
    }
  }

  tell(batch: Batch, { best }: Progress): Elites | undefined {
    const { normal, trial, elites } = this;
    const { sampleSize, eliteCount } = normal.rates;
    if (!best.exists) return undefined;
    trial.copyResults(batch);
    this.ranking ??= new Ranking(batch.constraintCount > 0 ? 'lagrangian' : 'value', this.box.size);
    const keys = new Float64Array(trial.size);
    this.ranking.score(trial, keys);
    keys.fill(NaN, sampleSize);
    elites.select(batch, keys, eliteCount, sampleSize);
    orderFailures(trial, elites.order, sampleSize, this.box.reduce(best.point));
    normal.update(elites.order);
    return elites;
  }

  /** It begins where the better known points lie, and as widely. Later, one lucky value is no reason to move. */
  learn(known: Batch, { best }: Progress): void {
    if (this.ranking) return;
    const { box } = this;
    const count = Math.ceil(KNOWN_ELITES * known.countSucceeded());
    const { points } = box.reduceAll(bestOf(known, count, best.tolerance));
    const mean = new Float64Array(box.size);
    for (let i = 0; i < count; i++) addScaled(mean, 1 / count, points, i * box.size);
    // The first spread counts as one more point, so that a few cannot narrow the search to nothing.
    const deviations = box.spreads(FIRST_SPREAD).map((first, j) => {
      let sum = square(first);
      for (let i = 0; i < count; i++) sum += square(points[i * box.size + j] - mean[j]);
      return Math.sqrt(sum / count);
    });
    this.normal = this.normalAbout(mean, deviations);
  }

  describe(mean: Float64Array, sigma: Float64Array): void {
    this.box.describe(this.centre, this.spread, mean, sigma);
  }

  ending(): Ending | undefined {
    const { spread } = this;
    if (spread.every((deviation) => deviation < SPREAD_LIMITS.least)) return 'spreadSmall';
    return this.normal.isDegenerate || !spread.every((deviation) => deviation < SPREAD_LIMITS.most)
      ? 'stalled'
      : undefined;
  }

  private normalAbout(centre: Float64Array, deviations: Float64Array): CmaDistribution {
    const { box } = this;
    return new CmaDistribution({
      ...this.settings,
      mean: centre.map((x, j) => unfold(x, box.lower[j], box.upper[j])),
      deviations,
      isDiagonal: box.size > MOST_FULL_VARIABLES,
    });
  }
}
serializable('NoisyNormal', NoisyNormal);
