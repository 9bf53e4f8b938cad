import { violationOf } from '../../engine/core/batch.js';
import type { Space } from '../../engine/core/space/space.js';
import { isSuccess } from '../outcome.js';
import type { KnownRow, StalePoint } from './given.js';

/** Each costs an evaluation, so they are few: no more than a tenth of the budget. */
const MOST_REPEATED = { count: 5, share: 0.1 };
/** Each is repaired and compared with those chosen, which a long run's points would make slow. */
const MOST_LOOKED_AT = 2000;
/** The end of a search is many points that are all but the same. Two are apart by this share of some range. */
const APART = 0.05;

export interface RepeatCriteria {
  space: Space;
  sign: number;
  tolerance: number;
  budget: number;
}

/** The points to evaluate again: the best of those that were better than any known one, and that lie apart. */
export function bestToRepeat(
  stale: StalePoint[],
  known: KnownRow[],
  { space, sign, tolerance, budget }: RepeatCriteria,
): Float64Array[] {
  const rankOf = ({ measured, violation }: Omit<StalePoint, 'point'>): [excess: number, value: number] => {
    const largest = violation ?? violationOf(measured.inequalities, measured.equalities);
    return [largest <= tolerance ? 0 : largest, sign * measured.value];
  };
  const compare = (a: number[], b: number[]): number => a[0] - b[0] || a[1] - b[1];
  const bar = known
    .filter(({ measured }) => isSuccess(measured))
    .map(rankOf)
    .reduce((best, rank) => (compare(rank, best) < 0 ? rank : best), [Infinity, Infinity]);
  const ranked = stale
    .map((stalePoint) => ({ point: stalePoint.point, rank: rankOf(stalePoint) }))
    .filter(({ rank }) => compare(rank, bar) < 0)
    .sort((a, b) => compare(a.rank, b.rank));
  const count = Math.min(MOST_REPEATED.count, Math.ceil(MOST_REPEATED.share * budget));
  const chosen: Float64Array[] = [];
  for (const candidate of ranked.slice(0, MOST_LOOKED_AT)) {
    const point = candidate.point();
    if (point && chosen.every((other) => areApart(point, other, space)) && chosen.push(point) === count)
      break;
  }
  return chosen;
}

function areApart(a: Float64Array, b: Float64Array, { blocks }: Space): boolean {
  return blocks.some((block) =>
    a.subarray(block.offset, block.offset + block.size).some((x, j) => {
      const y = b[block.offset + j];
      const range = 'lower' in block ? block.upper[j] - block.lower[j] : 1;
      const isRelative = range === Infinity || ('log' in block && block.log);
      return Math.abs(x - y) > APART * (isRelative ? Math.abs(x) + Math.abs(y) : range);
    }),
  );
}
