import type { Batch } from '../../core/batch.js';
import { power } from '../../math/power.js';
import { clamp, distance } from '../../math/vector.js';
import type { Seed } from './component.js';

const WIDEST_SEED = 0.2; // As a share of the ranges. By judgement.

/**
 * Where to start components: the points of a survey that are farthest from any better point and any known optimum.
 * Such a point most likely leads a basin of its own. Only the better `share` of the survey takes part.
 */
export function chooseSeeds(survey: Batch, known: Float64Array[], count: number, share: number): Seed[] {
  const n = survey.dimension;
  const ranked = survey.ranked(0);
  const leading = ranked.slice(0, Math.ceil(share * ranked.length)).map((i) => survey.pointAt(i).slice());
  return leading
    .map((mean, rank) => ({
      mean,
      room: [...known, ...leading.slice(0, rank)].reduce(
        (least, other) => Math.min(least, distance(mean, other)),
        Number.MAX_VALUE,
      ),
    }))
    .sort((a, b) => b.room - a.room)
    .slice(0, count)
    .map(({ mean, room }) => {
      // About as wide as the survey is fine, so that it stays in its basin.
      const spread = Math.min(power(survey.size, -1 / n) / 2, room / (2 * Math.sqrt(n)));
      return { mean, spread: clamp(spread, 1e-4, Math.min(WIDEST_SEED, 1 / Math.sqrt(n))) };
    });
}
