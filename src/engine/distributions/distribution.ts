import type { Batch } from '../core/batch.js';
import type { Elites } from '../core/elites.js';
import type { Inspection } from '../core/inspection.js';
import type { Random } from '../random/random.js';

/** The share of the refitted parameters in the new ones (eq. 33 and 34). */
export interface Smoothing {
  location: number;
  spread: number;
}

/** A sampling distribution over some coordinates of a point. It is saved and restored as `serializable`. */
export interface Distribution {
  /** Draws its coordinates of every point in the batch. */
  sample(batch: Batch, random: Random): void;
  /** Fits the elites by maximum likelihood (eq. 32), then smooths. `weights` go by rank and sum to 1. */
  update(elites: Elites, weights: Float64Array, smoothing: Smoothing): void;
  /** Writes the mean and standard deviation of its coordinates. */
  describe(mean: Float64Array, sigma: Float64Array): void;
  /** How far it is from a single point: zero once it is degenerate. */
  largestSpread(): number;
  /** Widens it by `amount`, against premature shrinking. */
  inject(amount: number): void;
  /**
   * Discrete distributions only: the largest chance that a coordinate misses its likeliest value, which is
   * dₜ of Botev et al. (2013), section 3.1.
   */
  indecision?(): number;
  /** Discrete distributions only, where `inject` is not the way: leaves this share of each draw to chance. */
  floor?(share: number): void;
  inspect?(): Inspection[];
}

/** Leaves this share of each draw to chance, if the distribution is discrete. */
export function applyFloor(distribution: Distribution, share: number): void {
  if (distribution.floor) distribution.floor(share);
  else if (distribution.indecision) distribution.inject(share);
}
