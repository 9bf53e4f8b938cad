import { effectiveCount, temperedWeights, weightsFromLogs } from '../math/logarithms.js';

/** Weights are flattened until they are worth this share of their points: one heavy point must not make a fit. */
const LEAST_EFFECTIVE_SHARE = 0.2; // By judgement.
const ENOUGH_POINTS = 150; // By judgement.

/** Points past a level. */
export interface Cloud {
  features: Float64Array;
  /** Their rows in `features`. */
  rows: number[];
  /** What each counts for in a fit. They sum to the number of equal points that they are worth. */
  weights: Float64Array;
}

/** Draws past a level that came from one component. */
export interface Group {
  rows: number[];
  logWeights: Float64Array;
}

/** Weighs each group's draws among themselves, so that a region is fitted as well as a far likelier one. */
export function balancedCloud(
  features: Float64Array,
  groups: Group[],
  leastShare = LEAST_EFFECTIVE_SHARE,
): Cloud {
  const weights = groups.flatMap(({ logWeights }) => {
    const size = logWeights.length;
    const tempered = temperedWeights(
      logWeights,
      Math.min(ENOUGH_POINTS, Math.max(leastShare * size, Math.min(0.4 * size, 8))),
    );
    return Array.from(summingTo(effectiveCount(tempered), tempered));
  });
  return { features, rows: groups.flatMap(({ rows }) => rows), weights: Float64Array.from(weights) };
}

/** Each draw's share of the probability, in the order of `balancedCloud`. */
export function massesOf(groups: Group[]): Float64Array {
  const logWeights = Float64Array.from(groups.flatMap((group) => Array.from(group.logWeights)));
  return summingTo(1, temperedWeights(logWeights, Math.min(20, logWeights.length / 2)));
}

/** Whether the weights are even enough to show that the component fits its region. */
export function isSound({ logWeights }: Group): boolean {
  return effectiveCount(weightsFromLogs(logWeights)) >= Math.max(4, 0.05 * logWeights.length);
}

export function isShaky({ logWeights }: Group): boolean {
  return logWeights.length >= 10 && effectiveCount(weightsFromLogs(logWeights)) < 2.5;
}

function summingTo(total: number, weights: Float64Array): Float64Array {
  const scale = total / weights.reduce((sum, weight) => sum + weight, 0);
  return weights.map((weight) => scale * weight);
}
