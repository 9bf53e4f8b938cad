import type { Batch } from '../../core/batch.js';
import { power, square } from '../../math/power.js';
import { clamp } from '../../math/vector.js';
import type { Seed } from './component.js';

const WIDEST_SEED = 0.2;

export function distance(a: Float64Array, b: Float64Array): number {
  let sum = 0;
  for (let j = 0; j < a.length; j++) sum += square(a[j] - b[j]);
  return Math.sqrt(sum);
}

/**
 * Where to start components: the points of a survey that are farthest from any better point and any known optimum.
 * Such a point most likely leads a basin of its own. Only the better `share` of the survey takes part.
 */
export function chooseSeeds(survey: Batch, known: Float64Array[], count: number, share: number): Seed[] {
  const { points, values, violations, dimension: n } = survey;
  const ranked = Array.from({ length: survey.size }, (_, i) => i)
    .filter((i) => survey.succeeded(i))
    .sort((a, b) => violations[a] - violations[b] || values[a] - values[b]);
  const leading = ranked
    .slice(0, Math.ceil(share * ranked.length))
    .map((i) => points.slice(i * n, (i + 1) * n));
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
      const spacing = power(survey.size, -1 / n) / 2;
      return {
        mean,
        spread: clamp(
          Math.min(spacing, room / (2 * Math.sqrt(n))),
          1e-4,
          Math.min(WIDEST_SEED, 1 / Math.sqrt(n)),
        ),
      };
    });
}
