import { Batch } from '../../core/batch.js';
import type { Elites } from '../../core/elites.js';
import { fold, unfold } from '../../core/space/fold.js';
import { type ScaledBox, UNIFORM_SPREAD } from '../../core/space/scaled-box.js';
import { type Covariance, MOST_REFITTED_VARIABLES } from '../../distributions/covariance/covariance.js';
import { DiagonalCovariance } from '../../distributions/covariance/diagonal-covariance.js';
import { FullCovariance } from '../../distributions/covariance/full-covariance.js';
import { square } from '../../math/power.js';
import { addScaled, dot } from '../../math/vector.js';
import type { Random } from '../../random/random.js';
import { serializable } from '../../snapshot.js';
import type { Model } from './model.js';

/** A spread below this share of its range has converged. */
const RESOLUTION = 1e-11;

/** The multivariate normal of eq. 8. Draws beyond the bounds are folded back. */
export class NormalModel implements Model {
  isDegenerate = false;
  private readonly box: ScaledBox;
  private readonly firstMean: Float64Array;
  private readonly firstDeviations: Float64Array;
  private readonly mean: Float64Array;
  private readonly covariance: Covariance;
  /** The latest sample, as the nearest points that fold to it. */
  private drawn = new Float64Array(0);
  private logDeterminant = 0;

  constructor(box: ScaledBox) {
    this.box = box;
    this.firstMean = box.start.map((x, j) => unfold(x, box.lower[j], box.upper[j]));
    this.firstDeviations = box.spreads(UNIFORM_SPREAD);
    this.mean = this.firstMean.slice();
    this.covariance =
      box.size > MOST_REFITTED_VARIABLES
        ? new DiagonalCovariance(this.firstDeviations)
        : new FullCovariance(this.firstDeviations, 1);
  }

  sample(batch: Batch, isFromFirst: Uint8Array, random: Random): void {
    const { box, mean, firstMean, firstDeviations } = this;
    const n = box.size;
    const normals = new Float64Array(batch.size * n);
    const drawn = new Float64Array(normals.length);
    random.fillNormal(normals, normals.length);
    this.covariance.colour(normals, drawn, batch.size);
    const folded = new Batch(n, 1);
    for (let i = 0; i < batch.size; i++) {
      for (let j = 0, at = i * n; j < n; j++, at++) {
        drawn[at] = isFromFirst[i] ? firstMean[j] + firstDeviations[j] * normals[at] : mean[j] + drawn[at];
        folded.points[j] = fold(drawn[at], box.lower[j], box.upper[j]);
        // A mirror image of a good point is rare, so eq. 12 would give it all the weight.
        drawn[at] = unfold(folded.points[j], box.lower[j], box.upper[j]);
      }
      box.expand(folded, 0, batch, i);
    }
    this.drawn = drawn;
    this.logDeterminant = logDeterminantOf(this.covariance, n);
  }

  takeSample(batch: Batch): void {
    const { lower, upper, size: n } = this.box;
    this.drawn = this.box.reduceAll(batch).points.map((x, at) => unfold(x, lower[at % n], upper[at % n]));
  }

  logDensity(_batch: Batch, index: number, underFirst: boolean): number {
    const x = this.drawn.slice(index * this.box.size, (index + 1) * this.box.size);
    addScaled(x, -1, underFirst ? this.firstMean : this.mean);
    if (underFirst)
      return this.firstDeviations.reduce(
        (sum, deviation, j) => sum - 0.5 * square(x[j] / deviation) - Math.log(deviation),
        0,
      );
    this.covariance.whiten(x);
    return -0.5 * (dot(x, x) + this.logDeterminant);
  }

  /** Equations 6 and 7, with the spread taken about the smoothed mean. About the fitted one it collapses at once. */
  update({ order, count }: Elites, weights: Float64Array, smoothing: number): void {
    const { mean, drawn, covariance } = this;
    const n = mean.length;
    const fitted = new Float64Array(n);
    for (let rank = 0; rank < count; rank++) addScaled(fitted, weights[rank], drawn, order[rank] * n);
    for (let j = 0; j < n; j++) mean[j] += smoothing * (fitted[j] - mean[j]);
    const steps = Float64Array.from(
      { length: count * n },
      (_, at) => drawn[order[Math.floor(at / n)] * n + (at % n)] - mean[at % n],
    );
    const isSound = covariance.update(
      1 - smoothing,
      steps,
      weights.map((weight) => smoothing * weight),
      count,
    );
    this.isDegenerate = !isSound || mean.every((_, j) => covariance.variance(j) < square(RESOLUTION));
  }

  describe(mean: Float64Array, sigma: Float64Array): void {
    const { box } = this;
    const centre = this.mean.map((x, j) => fold(x, box.lower[j], box.upper[j]));
    box.describe(
      centre,
      centre.map((_, j) => Math.sqrt(this.covariance.variance(j))),
      mean,
      sigma,
    );
  }
}
serializable('NormalModel', NormalModel);

/** The factor is triangular, so whitening the j-th unit vector leaves 1 / Lⱼⱼ in place j. */
function logDeterminantOf(covariance: Covariance, n: number): number {
  let sum = 0;
  for (let j = 0; j < n; j++) {
    const unit = new Float64Array(n);
    unit[j] = 1;
    covariance.whiten(unit);
    sum -= 2 * Math.log(unit[j]);
  }
  return sum;
}
