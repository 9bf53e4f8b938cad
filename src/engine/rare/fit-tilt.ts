import { power, square } from '../math/power.js';
import type { Member } from './families/family.js';
import type { Inputs } from './inputs.js';
import { type Density, Tilt } from './tilt.js';

/** Narrowing by less than this gains too little to be worth a second tilt. By judgement. */
const WORTH_NARROWING = 0.4;
/** A fitted dispersion is too small as often as not, and too small costs far more. By judgement. */
const NARROW_MARGIN = 1.5;
const SCOUT_NOISE = 4; // Scouts need this many times the usual evidence. By judgement.
const FEWEST_FOR_DISPERSION = 6; // By judgement.

export interface FittedTilt {
  /** Its tails are no lighter than the inputs'. */
  safe: Tilt;
  /** The same, but as narrow as the points, where they are clearly narrower. */
  narrow: Density | undefined;
  /** What the fit would gain in log likelihood from noise alone, about twice over. */
  freedom: number;
}

/**
 * Solves eq. 7 of Botev et al. (2013) for moments that are worth `count` points, then undoes what noise alone
 * would explain. With many inputs that noise would multiply up in the weights. The spread of scouts is their own,
 * and says nothing about the region's.
 */
export function fitTilt(
  inputs: Inputs,
  moments: Float64Array,
  count: number,
  areScouts: boolean,
): FittedTilt {
  const { families, offsets } = inputs;
  const locations = families.map((family, j) => family.fitLocation(moments, offsets[j], count));
  const deviances = families.map((family, j) => 2 * count * family.divergence(locations[j]));
  const moved = (areScouts && creditStandouts(deviances, count)) || credit(deviances);
  const members = families.map((family, j): Member => {
    const location = family.shrink(locations[j], moved.shares[j]);
    return { location, dispersion: areScouts ? Math.sqrt(family.safeDispersion(location)) : 1 };
  });
  if (areScouts || count < FEWEST_FOR_DISPERSION)
    return { safe: new Tilt(inputs, members), narrow: undefined, freedom: moved.freedom };
  const fitted = families.map((family, j) => family.fitDispersion(moments, offsets[j], locations[j]));
  const floored = fitted.map((own, j) => Math.max(own, families[j].safeDispersion(members[j].location)));
  const scaled = credit(floored.map((dispersion) => count * (dispersion - 1 - Math.log(dispersion))));
  for (const [j, member] of members.entries()) member.dispersion = power(floored[j], scaled.shares[j]);
  const narrowed = members.map((member, j): Member => {
    const isClear =
      0.5 * count * square(Math.log(fitted[j] / member.dispersion)) > clearEvidence(families.length);
    const isNarrow = isClear && fitted[j] < WORTH_NARROWING * member.dispersion;
    return isNarrow ? { location: locations[j], dispersion: NARROW_MARGIN * fitted[j] } : member;
  });
  return {
    safe: new Tilt(inputs, members),
    narrow: narrowed.some((member, j) => member !== members[j]) ? new Tilt(inputs, narrowed) : undefined,
    freedom: moved.freedom + scaled.freedom,
  };
}

/** The largest of this many χ² values with one degree of freedom seldom exceeds it. */
function clearEvidence(size: number): number {
  return 4 + 2 * Math.log(size);
}

interface Credit {
  /** The share of each input's change to keep. */
  shares: number[];
  freedom: number;
}

/** From the changes' deviances: all of a clear one, and James–Stein's share of the rest. */
function credit(deviances: number[]): Credit {
  const clear = clearEvidence(deviances.length);
  const unclear = deviances.filter((deviance) => deviance < clear);
  const total = unclear.reduce((sum, deviance) => sum + deviance, 0);
  const noise = unclear.length + Math.sqrt(2 * unclear.length);
  const share = total > noise ? 1 - unclear.length / total : 0;
  return {
    shares: deviances.map((deviance) => (deviance < clear ? share : 1)),
    freedom: deviances.length - unclear.length + share * unclear.length,
  };
}

/** A few scouts stray far in every input. Where some inputs stand out even so, only they are credited. */
function creditStandouts(deviances: number[], count: number): Credit | undefined {
  const bar = Math.max(SCOUT_NOISE * clearEvidence(deviances.length), Math.max(...deviances) / 3);
  const shares = deviances.map((deviance) => Number(deviance > bar));
  const freedom = shares.filter(Boolean).length;
  return freedom > 0 && count < 10 ? { shares, freedom } : undefined;
}
