import type { Random } from '../../random/random.js';

/** A member of a family. A dispersion of 1 is the input's own; more is wider. */
export interface Member {
  location: number;
  dispersion: number;
}

/**
 * An exponential family that holds one input's law. A draw is kept as its sufficient statistics, the features:
 * a log likelihood ratio is linear in them, and their weighted means, the moments, solve eq. 7 of Botev et al. (2013).
 */
export interface Family {
  /** How many features a draw has. */
  readonly width: number;
  /** The location of the input's own law. */
  readonly origin: number;
  draw(member: Member, random: Random, features: Float64Array, at: number): void;
  /** The draw in the input's own units. */
  value(features: Float64Array, at: number): number;
  /** Writes θ and returns A, where ln(member's density / input's density) = θ · features − A. */
  writeCoefficients(member: Member, coefficients: Float64Array, at: number): number;
  /** `count` is how many equal points the moments are worth. */
  fitLocation(moments: Float64Array, at: number, count: number): number;
  fitDispersion(moments: Float64Array, at: number, location: number): number;
  /** The Kullback–Leibler divergence from the input's law that the location alone makes. */
  divergence(location: number): number;
  /** The location `share` of the way from the origin. */
  shrink(location: number, share: number): number;
  /** The location `factor` times as far from the origin, as far as the family allows. */
  stretch(location: number, factor: number): number;
  /** The least dispersion whose tails are no lighter than the input's. */
  safeDispersion(location: number): number;
  /** A member that reaches about `scale` times as far into every tail. */
  widened(scale: number): Member;
}

/** A family of a continuous input, one of whose features can also be modelled jointly with others. */
export interface ContinuousFamily extends Family {
  /** Which feature suits a member at this location. */
  axis(location: number): number;
  /** Writes the draw at `position` on that axis. False where the input cannot take it. */
  place(position: number, axis: number, features: Float64Array, at: number): boolean;
  /** The input's own, along an axis. */
  logDensity(position: number): number;
}

export function isContinuous(family: Family): family is ContinuousFamily {
  return 'place' in family;
}

/** Below this, rounding in the features would show in the weights. */
export const LEAST_DISPERSION = 1e-10;
