import { square } from '../../math/power.js';

/** Weights and learning rates for a sample size, from Hansen's tutorial (2016), table 1. */
export interface Rates {
  sampleSize: number;
  eliteCount: number;
  /** By rank: positive and summing to 1 for the elites, negative for the worst. */
  weights: Float64Array;
  weightSum: number;
  /** μ_eff: how many equally weighted elites the weights are worth. */
  effectiveCount: number;
  stepPath: number;
  stepDamping: number;
  shapePath: number;
  rankOne: number;
  rankMany: number;
}

export function defaultSampleSize(n: number): number {
  return 4 + Math.floor(3 * Math.log(n));
}

export function computeRates(
  n: number,
  sampleSize: number,
  eliteFraction: number,
  isDiagonal: boolean,
): Rates {
  const eliteCount = Math.min(sampleSize, Math.max(2, Math.floor(eliteFraction * sampleSize + 1e-9)));
  const firstNegative = Math.max(eliteCount, Math.ceil(sampleSize / 2));
  const raw = Float64Array.from({ length: sampleSize }, (_, rank) => {
    if (rank < eliteCount) return Math.log((eliteCount + 0.5) / (rank + 1));
    return rank < firstNegative ? 0 : Math.log((firstNegative + 0.5) / (rank + 1));
  });
  const positive = moments(raw.filter((weight) => weight > 0));
  const negative = moments(raw.filter((weight) => weight < 0));
  const mu = positive.effectiveCount;
  // A diagonal has fewer numbers to learn, so it may learn faster (Ros and Hansen, 2008).
  const speed = isDiagonal ? (n + 2) / 3 : 1;
  const rankOne = (speed * 2) / (square(n + 1.3) + mu);
  const rankMany = Math.min(0.95 - rankOne, (speed * 2 * (mu - 1.75 + 1 / mu)) / (square(n + 2) + mu));
  const negativeShare = Math.min(
    1 + rankOne / rankMany,
    1 + (2 * negative.effectiveCount) / (mu + 2),
    (1 - rankOne - rankMany) / (n * rankMany),
  );
  const weights = raw.map((weight) =>
    weight >= 0 ? weight / positive.sum : (-negativeShare * weight) / negative.sum,
  );
  const stepPath = (mu + 2) / (n + mu + 3);
  return {
    sampleSize,
    eliteCount,
    weights,
    weightSum: moments(weights).sum,
    effectiveCount: mu,
    stepPath,
    stepDamping: 1 + 2 * Math.max(0, Math.sqrt((mu - 1) / (n + 1)) - 1) + stepPath,
    shapePath: (4 + mu / n) / (n + 4 + (2 * mu) / n),
    rankOne,
    rankMany,
  };
}

function moments(weights: Float64Array): { sum: number; effectiveCount: number } {
  const sum = weights.reduce((total, weight) => total + weight, 0);
  const squares = weights.reduce((total, weight) => total + weight * weight, 0);
  return { sum, effectiveCount: squares > 0 ? (sum * sum) / squares : 0 };
}
