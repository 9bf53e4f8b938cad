import type { Draws } from './draws.js';

/** A region with this share of the probability may hold the level back, so as not to be left behind. By judgement. */
const WEIGHTY_SHARE = 1e-3;
const FEWEST_CARRIED = 12; // Of each such region's draws. By judgement.

export interface Climb {
  draws: Draws;
  /** The rows after these are scouts. */
  modelled: number;
  /** Each region's share of the probability at the last level. */
  masses: number[];
  last: number;
  eliteFraction: number;
}

/**
 * Step 2 of Algorithm 2.1 in Botev et al. (2013): the (1 − ρ)-quantile. Ties never hold it at the last level.
 * Undefined where no draw is higher.
 */
export function nextLevel({ draws, modelled, masses, last, eliteFraction }: Climb): number | undefined {
  const values = draws.values.subarray(0, modelled);
  const all = ascending(values);
  const floor = all.length > 0 ? Math.max(last, all[0]) : last;
  const lowestAbove = all.find((value) => value > floor);
  if (lowestAbove === undefined) {
    const scouted = ascending(draws.values.subarray(modelled, draws.size)).filter((value) => value > floor);
    return scouted[scouted.length >> 1];
  }
  let level = fromTop(all, eliteFraction * all.length);
  for (const [region, mass] of masses.entries()) {
    if (mass < WEIGHTY_SHARE || masses.length === 1) continue;
    const own = ascending(values.filter((_, row) => draws.labels[row] === region));
    const limit = fromTop(own, Math.max(FEWEST_CARRIED, (eliteFraction * own.length) / 2));
    if (limit > floor) level = Math.min(level, limit);
  }
  return Math.max(level, lowestAbove);
}

function ascending(values: Float64Array): Float64Array {
  return values.filter((value) => !Number.isNaN(value)).sort();
}

function fromTop(sorted: Float64Array, count: number): number {
  return sorted[Math.max(0, sorted.length - Math.max(2, Math.ceil(count)))];
}
