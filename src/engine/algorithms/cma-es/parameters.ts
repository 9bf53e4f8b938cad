import { effectiveCount } from '../../math/logarithms.js';
import { square } from '../../math/power.js';
import { sumOf } from '../../math/vector.js';

/** The weights and learning rates of Hansen (2016), table 1, under its symbols. */
export interface CmaParameters {
  /** The sample's size, and its number of elites. */
  lambda: number;
  mu: number;
  /** By rank: positive and summing to 1 for the elites, negative for the worst (eq. 53). */
  weights: Float64Array;
  weightSum: number;
  /** How many equally weighted elites the weights are worth. */
  muEff: number;
  /** The rate and damping of the step size (eq. 55). */
  cSigma: number;
  dSigma: number;
  /** The rates of the evolution path, and of the rank-one and rank-μ updates (eq. 56 to 58). */
  cC: number;
  c1: number;
  cMu: number;
}

/** Equation 48. */
export function defaultSampleSize(n: number): number {
  return 4 + Math.floor(3 * Math.log(n));
}

export function cmaParameters(
  n: number,
  lambda: number,
  eliteFraction: number,
  isDiagonal: boolean,
): CmaParameters {
  const mu = Math.min(lambda, Math.max(2, Math.floor(eliteFraction * lambda + 1e-9)));
  const firstNegative = Math.max(mu, Math.ceil(lambda / 2));
  const raw = Float64Array.from({ length: lambda }, (_, rank) => {
    if (rank < mu) return Math.log((mu + 0.5) / (rank + 1));
    return rank < firstNegative ? 0 : Math.log((firstNegative + 0.5) / (rank + 1));
  });
  const positive = raw.filter((weight) => weight > 0);
  const negative = raw.filter((weight) => weight < 0);
  const muEff = effectiveCount(positive);
  // A diagonal has fewer numbers to learn, so it may learn faster (Ros and Hansen, 2008).
  const speed = isDiagonal ? (n + 2) / 3 : 1;
  const c1 = (speed * 2) / (square(n + 1.3) + muEff);
  const cMu = Math.min(0.95 - c1, (speed * 2 * (muEff - 1.75 + 1 / muEff)) / (square(n + 2) + muEff));
  const negativeShare = Math.min(
    1 + c1 / cMu,
    1 + (2 * effectiveCount(negative)) / (muEff + 2),
    (1 - c1 - cMu) / (n * cMu),
  );
  const [above, below] = [sumOf(positive), sumOf(negative)];
  const weights = raw.map((weight) => (weight >= 0 ? weight / above : (-negativeShare * weight) / below));
  const cSigma = (muEff + 2) / (n + muEff + 3);
  return {
    lambda,
    mu,
    weights,
    weightSum: sumOf(weights),
    muEff,
    cSigma,
    dSigma: 1 + 2 * Math.max(0, Math.sqrt((muEff - 1) / (n + 1)) - 1) + cSigma,
    cC: (4 + muEff / n) / (n + 4 + (2 * muEff) / n),
    c1,
    cMu,
  };
}
