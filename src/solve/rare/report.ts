import type { Estimation, Level } from '../../engine/rare/estimation.js';
import type { Tally } from '../../engine/rare/tally.js';
import { endings } from '../../engine/stopping/endings.js';

export interface Estimate {
  /** P(performance ≥ level); 0 where no draw that counts reached the level. */
  probability: number;
  /** The standard error over the probability. */
  relativeError: number;
  /** A 95% confidence interval. */
  interval: [number, number];
  /** How many equally weighted draws in the event the estimate is worth. */
  effectiveSampleSize: number;
  /** Reasons not to trust the figures, in plain words. Empty for a sound estimate. */
  warnings: string[];
  /** Why the run ended. */
  message: string;
  /** The ladder, a rung for each sample that the density was fitted to. */
  levels: Level[];
  evaluations: number;
  /** Evaluations that gave NaN, or that threw and were skipped. They count as outside the event. */
  failedEvaluations: number;
  /** Pass it as the `seed` option to repeat the run. */
  seed: number;
}

const FEWEST_EFFECTIVE_DRAWS = 100;
const LARGEST_SOUND_SHARE = 0.05;

export function buildEstimate(estimation: Estimation, seed: number): Estimate {
  const { final, latest, ending } = estimation;
  const { evaluations, failedEvaluations } = estimation.progress;
  const tally = final.count >= latest.count / 2 ? final : latest;
  const isFound = tally.hits > 0;
  const isPlain = estimation.isPlain && tally.count > 0;
  return {
    probability: isFound ? Math.exp(tally.logProbability) : 0,
    relativeError: isFound ? tally.relativeError : Infinity,
    interval: isPlain ? tally.plainInterval : isFound ? tally.interval : [0, estimation.ceiling],
    effectiveSampleSize: tally.effectiveCount,
    warnings: [...doubts(estimation, tally), ...failures(estimation)],
    message:
      ending === 'maxEvaluations'
        ? 'Finished: the budget of evaluations is spent.'
        : ending
          ? endings[ending].text
          : 'Still running.',
    levels: estimation.levels.map((level) => ({ ...level })),
    evaluations,
    failedEvaluations,
    seed,
  };
}

function doubts({ settings, highestValue, final, hasUnfittedRegion }: Estimation, tally: Tally): string[] {
  if (highestValue < settings.level) {
    return [
      `The level ${settings.level} was never reached: the highest performance was ${highestValue}. The event is impossible, or needs more evaluations or a performance that rises toward it. Only the interval's upper end says anything.`,
    ];
  }
  if (tally.hits === 0)
    return [
      "The level was reached too seldom for an estimate. Only the interval's upper end says anything. Allow more evaluations.",
    ];
  const found: string[] = [];
  if (tally !== final)
    found.push(
      'The run ended while the sampling density was being fitted, so the estimate is rough. Allow more evaluations or time.',
    );
  if (hasUnfittedRegion)
    found.push(
      'A further failure region was seen but could not be fitted, so the probability may be higher. Allow more evaluations.',
    );
  if (tally.effectiveCount < FEWEST_EFFECTIVE_DRAWS || tally.largestShare > LARGEST_SOUND_SHARE) {
    const cause =
      tally.effectiveCount < tally.hits / 2 ? 'The weights have degenerated' : 'Few draws reached the level';
    found.push(
      `${cause}: the estimate is worth ${Math.round(tally.effectiveCount)} equal draws, and one makes ${Math.round(100 * tally.largestShare)}% of it. The probability may lie outside the interval, most likely above. Allow more evaluations.`,
    );
  }
  return found;
}

function failures({ progress: { evaluations, failedEvaluations } }: Estimation): string[] {
  if (failedEvaluations === 0) return [];
  return [
    `${failedEvaluations} of ${evaluations} evaluations failed and count as outside the event. If any belong in it, the probability is higher.`,
  ];
}
