import type { Covariance } from '../../distributions/covariance/covariance.js';
import { DiagonalCovariance } from '../../distributions/covariance/diagonal-covariance.js';
import { FullCovariance } from '../../distributions/covariance/full-covariance.js';
import { power } from '../../math/power.js';
import { addScaled, dotAt, norm } from '../../math/vector.js';
import type { Random } from '../../random/random.js';
import { serializable } from '../../snapshot.js';
import { type CmaParameters, cmaParameters } from './parameters.js';

export interface CmaStart {
  mean: Float64Array;
  deviations: Float64Array;
  sampleSize: number;
  eliteFraction: number;
  isDiagonal: boolean;
}

/**
 * N(mean, σ²C), refitted as in the cross-entropy method, but with elites weighted by rank, spread measured about
 * the previous mean, negative weights, evolution paths and step-size control. Equations are those of Hansen (2016).
 */
export class CmaDistribution {
  readonly n: number;
  readonly parameters: CmaParameters;
  readonly mean: Float64Array;
  readonly covariance: Covariance;
  /** The sample, whitened. */
  readonly normals: Float64Array;
  /** Sample k is mean + σ·steps[k]. One more row holds the evolution path. */
  readonly steps: Float64Array;
  sigma = 1;
  generation = 0;
  isDegenerate = false;
  /** The evolution paths of the step size and of the covariance. */
  private readonly pSigma: Float64Array;
  private readonly pC: Float64Array;
  private readonly shapeWeights: Float64Array;

  constructor({ mean, deviations, sampleSize, eliteFraction, isDiagonal }: CmaStart) {
    const n = mean.length;
    this.n = n;
    this.parameters = cmaParameters(n, sampleSize, eliteFraction, isDiagonal);
    this.mean = mean.slice();
    this.covariance = isDiagonal
      ? new DiagonalCovariance(deviations)
      : new FullCovariance(deviations, this.parameters.c1 + this.parameters.cMu);
    this.normals = new Float64Array(sampleSize * n);
    this.steps = new Float64Array((sampleSize + 1) * n);
    this.pSigma = new Float64Array(n);
    this.pC = new Float64Array(n);
    this.shapeWeights = new Float64Array(sampleSize + 1);
  }

  /** Draws a sample. A `suggestion` takes the first place, shortened to a plausible length (Hansen, 2011). */
  sample(random: Random, suggestion?: Float64Array): void {
    const { n, normals } = this;
    random.fillNormal(normals, normals.length);
    if (suggestion) {
      const whitened = this.whiten(suggestion);
      const shortening = Math.min(1, (Math.sqrt(n) + (2 * n) / (n + 2)) / norm(whitened));
      if (shortening > 0) for (let j = 0; j < n; j++) normals[j] = shortening * whitened[j];
    }
    this.covariance.colour(normals, this.steps, this.parameters.lambda);
  }

  /** The coordinates of a point in which the distribution is standard normal. */
  whiten(point: Float64Array, out: Float64Array = new Float64Array(this.n)): Float64Array {
    for (let j = 0; j < this.n; j++) out[j] = (point[j] - this.mean[j]) / this.sigma;
    this.covariance.whiten(out);
    return out;
  }

  coordinate(k: number, j: number): number {
    return this.mean[j] + this.sigma * this.steps[k * this.n + j];
  }

  deviation(j: number): number {
    return this.sigma * Math.sqrt(this.covariance.variance(j));
  }

  /** `order` ranks the whole sample, best first. */
  update(order: Int32Array): void {
    const { n, parameters, steps, pSigma, pC } = this;
    const { weights, mu, muEff } = parameters;
    this.generation++;
    const stepGain = Math.sqrt(parameters.cSigma * (2 - parameters.cSigma) * muEff);
    for (let j = 0; j < n; j++) pSigma[j] *= 1 - parameters.cSigma;
    for (let rank = 0; rank < mu; rank++) {
      addScaled(pSigma, stepGain * weights[rank], this.normals, order[rank] * n); // eq. 43
    }
    const pathRatio = norm(pSigma) / (Math.sqrt(n) * (1 - 1 / (4 * n) + 1 / (21 * n * n)));
    // While σ is far too small and growing, the path would stretch C for no reason.
    const warmUp =
      this.generation > 10 * n ? 1 : Math.sqrt(1 - power(1 - parameters.cSigma, 2 * this.generation));
    const hSigma = pathRatio < (1.4 + 2 / (n + 1)) * warmUp;
    const pathVariance = parameters.cC * (2 - parameters.cC);
    const shapeGain = hSigma ? Math.sqrt(pathVariance * muEff) : 0;
    for (let j = 0; j < n; j++) {
      let shift = 0;
      for (let rank = 0; rank < mu; rank++) shift += weights[rank] * steps[order[rank] * n + j];
      this.mean[j] += this.sigma * shift; // eq. 42
      pC[j] = (1 - parameters.cC) * pC[j] + shapeGain * shift; // eq. 45
      steps[parameters.lambda * n + j] = pC[j];
    }
    this.updateShape(order, hSigma ? 0 : pathVariance);
    this.sigma *= Math.exp(Math.min(1, (parameters.cSigma / parameters.dSigma) * (pathRatio - 1))); // eq. 44
  }

  /** Equations 46 and 47. */
  private updateShape(order: Int32Array, lostVariance: number): void {
    const { n, normals, shapeWeights } = this;
    const { weights, weightSum, lambda, c1, cMu } = this.parameters;
    for (let rank = 0; rank < lambda; rank++) {
      const row = order[rank] * n;
      const normalized = weights[rank] < 0 ? n / (dotAt(normals, row, normals, row, n) + 1e-12) : 1;
      shapeWeights[order[rank]] = cMu * weights[rank] * normalized;
    }
    shapeWeights[lambda] = c1;
    const kept = 1 - c1 * (1 - lostVariance) - cMu * weightSum;
    this.isDegenerate = !this.covariance.update(kept, this.steps, shapeWeights, lambda + 1);
  }
}
serializable('CmaDistribution', CmaDistribution);
