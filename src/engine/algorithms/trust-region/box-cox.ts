// Power transforms, after which a steep wall or a sharp dip is nearer a quadratic: G. Box and D. Cox (1964).
import { clamp, sumOf } from '../../math/vector.js';

/** Each is an exponent, and how far its origin lies below the least value, in median heights. Tuned on small budgets. */
const CHOICES = [
  { exponent: 0, below: 10 },
  { exponent: 0, below: 3 },
  { exponent: 0, below: 1 },
  { exponent: 0, below: 0.3 },
  { exponent: 0.5, below: 0.3 },
  { exponent: 2, below: 1 },
  { exponent: 2, below: 0.1 },
];
/** The inverse goes on straight beyond these: near its origin, and at e²⁰ times the depth. */
const CURVED = { nearOrigin: -0.95, most: 20 };

/** It acts on rises above the centre's value, and has a slope of 1 there. */
export class BoxCox {
  readonly rises: Float64Array;
  /** The logarithm of the Jacobian, which makes the likelihoods of different transforms comparable. */
  readonly logSlope: number;
  readonly exponent: number;
  /** How far its origin lies below the centre. */
  private readonly depth: number;

  /** The first changes nothing. All can reach down to the rise `goal`. */
  static allFor(rises: Float64Array, goal: number): BoxCox[] {
    const least = Math.min(0, goal, ...rises);
    const height = rises.toSorted()[rises.length >> 1] - least;
    const curved = CHOICES.map(({ exponent, below }) => new BoxCox(rises, exponent, below * height - least));
    return [new BoxCox(rises, 1, 1), ...curved.filter(({ logSlope }) => Number.isFinite(logSlope))];
  }

  private constructor(rises: Float64Array, exponent: number, depth: number) {
    this.exponent = exponent;
    this.depth = depth;
    if (exponent === 1) {
      this.rises = rises;
      this.logSlope = 0;
      return;
    }
    const logs = rises.map((rise) => Math.log1p(rise / depth));
    this.rises = logs.map((log) => depth * (exponent === 0 ? log : Math.expm1(exponent * log) / exponent));
    this.logSlope = (exponent - 1) * sumOf(logs);
  }

  /** The rise for a transformed one. It changes `slopes` to match. */
  invert(transformed: number, slopes: Float64Array): number {
    const { exponent, depth } = this;
    if (exponent === 1) return transformed;
    const inside = clamp(transformed / depth, CURVED.nearOrigin / exponent, CURVED.most);
    const log = exponent === 0 ? inside : Math.log1p(exponent * inside) / exponent;
    const slope = Math.exp(log) / (1 + exponent * inside);
    for (let j = 0; j < slopes.length; j++) slopes[j] *= slope;
    return depth * Math.expm1(log) + slope * (transformed - inside * depth);
  }
}
