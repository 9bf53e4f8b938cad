// How much a point is worth evaluating. Scores are logarithms, as in S. Ament et al., "Unexpected improvements to
// expected improvement" (2023), and constraints enter by their chance to hold, as in J. Gardner et al. (2014).
import { logExpectedExcess, logProbabilityBelow } from '../../math/normal-tail.js';
import { square } from '../../math/power.js';
import type { Models } from './surrogate.js';

/** Higher is better. It may give any score below `floor` for a point that cannot reach it. */
export type Score = (features: Float64Array, floor: number) => number;

/** An equality counts as met within this share of the spread of its values. Local steps meet it exactly. */
const EQUALITY_BAND = 0.03;
/** A failed evaluation teaches less than an infeasible one, so its chance counts twice. By judgement. */
const FAILURE_WEIGHT = 2;
/** An answer is judged by its mean and so many deviations, and should be feasible with this chance. By judgement. */
const CAUTION = { deviations: 0.5, chance: 0.95 };

/** Adds the logarithm of the chance that a point gives a value and is feasible. */
export function addLogChance(
  score: number,
  models: Models,
  features: Float64Array,
  floor = -Infinity,
): number {
  let total = score;
  for (const { posterior, warp } of models.inequalities) {
    if (total < floor) return total;
    const { mean, deviation } = posterior.predict(features);
    total += logProbabilityBelow((warp.apply(0) - mean) / deviation);
  }
  for (const { posterior, warp } of models.equalities) {
    const { mean, deviation } = posterior.predict(features);
    const spread = Math.hypot(deviation, EQUALITY_BAND);
    total += Math.log(EQUALITY_BAND / spread) - square((warp.apply(0) - mean) / spread) / 2;
  }
  if (!models.failure || total < floor) return total;
  const { posterior, warp } = models.failure;
  const { mean, deviation } = posterior.predict(features);
  return (
    total +
    FAILURE_WEIGHT *
      logProbabilityBelow((warp.apply(0) - mean) / Math.sqrt(square(deviation) + posterior.kernel.noise))
  );
}

/** `level` is the warped value to beat. While nothing is feasible there is none, and only feasibility counts. */
export function expectedImprovement(models: Models, level: number | undefined, exploration: number): Score {
  const { posterior } = models.objective;
  const { noise } = posterior.kernel;
  return (features, floor) => {
    if (level === undefined) return addLogChance(0, models, features, floor);
    const { mean, deviation } = posterior.predict(features);
    // A noisy value teaches little where the mean is already known: D. Huang et al. (2006), equation 15.
    const novelty = 1 - Math.sqrt(noise / (noise + square(deviation)));
    const spread = exploration * deviation;
    const score = Math.log(spread * novelty) + logExpectedExcess((level - mean) / spread);
    return addLogChance(score, models, features, floor);
  };
}

/** For an answer under noise: a low mean that is well supported, at a point that is very likely to be feasible. */
export function safeMean(models: Models): Score {
  return (features) => {
    const { mean, deviation } = models.objective.posterior.predict(features);
    const shortfall = Math.min(0, addLogChance(0, models, features) - Math.log(CAUTION.chance));
    return shortfall - mean - CAUTION.deviations * deviation;
  };
}
