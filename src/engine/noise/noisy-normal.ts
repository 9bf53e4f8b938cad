import { AdaptiveNormal } from '../auto/adaptive/adaptive-normal.js';
import { fold, unfold } from '../auto/adaptive/fold.js';
import { orderFailures, Ranking } from '../auto/adaptive/ranking.js';
import { ScaledBox } from '../auto/scaled-box.js';
import { realAxes } from '../axis.js';
import { Batch } from '../batch.js';
import { Elites } from '../elites.js';
import type { Ending } from '../endings.js';
import type { Method, Progress } from '../method.js';
import type { Random } from '../random/random.js';
import { serializable } from '../snapshot.js';
import type { Space } from '../space.js';

const FIRST_SPREAD = 0.25;
const MOST_FULL_VARIABLES = 100;
/** A spread below this share of its range has converged; above the other it is running away. */
const SPREAD_LIMITS = { least: 1e-12, most: 1e100 };

/** 'auto' for reals under noise: one adaptive normal with a large sample. It takes no differences. */
export class NoisyNormal implements Method {
  readonly phase = 'sampling';
  private readonly box: ScaledBox;
  private readonly random: Random;
  private readonly normal: AdaptiveNormal;
  private readonly trial: Batch;
  private readonly elites: Elites;
  /** Chosen once a result shows whether there are constraints. */
  private ranking: Ranking | undefined = undefined;

  constructor(
    space: Space,
    { sampleSize, eliteFraction }: { sampleSize: number; eliteFraction: number },
    random: Random,
  ) {
    const box = new ScaledBox(realAxes(space), space.dimension);
    this.box = box;
    this.random = random;
    this.normal = new AdaptiveNormal({
      mean: box.start.map((x, j) => unfold(x, box.lower[j], box.upper[j])),
      deviations: box.spreads(FIRST_SPREAD),
      sampleSize,
      eliteFraction,
      isDiagonal: box.size > MOST_FULL_VARIABLES,
    });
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
}
serializable('NoisyNormal', NoisyNormal);
