import { clamp } from '../../math/vector.js';
import { serializable } from '../../snapshot.js';
import { ExponentialFamily } from './exponential.js';
import type { Member } from './family.js';

/**
 * For a uniform u both −ln(1 − u) and −ln u are exponential, and each is small near one bound. A member is a gamma
 * law for one of them: for the first where its location is positive. The features are those of both.
 */
export class UniformFamily extends ExponentialFamily {
  override readonly width = 4;
  private readonly lower: number;
  private readonly upper: number;

  constructor(lower: number, upper: number) {
    super(1);
    this.lower = lower;
    this.upper = upper;
  }

  override axis(location: number): number {
    return location > 0 ? 0 : 2;
  }

  override place(e: number, axis: number, features: Float64Array, at: number): boolean {
    const other = e < 1 ? -Math.log(-Math.expm1(-e)) : -Math.log1p(-Math.exp(-e));
    return super.place(e, axis, features, at) && super.place(Math.max(1e-300, other), 2 - axis, features, at);
  }

  /** Measured from the nearer bound, to keep the digits that matter. */
  override value(features: Float64Array, at: number): number {
    const { lower, upper } = this;
    const value =
      features[at] < features[at + 2]
        ? lower + (upper - lower) * Math.exp(-features[at + 2])
        : upper - (upper - lower) * Math.exp(-features[at]);
    return clamp(value, lower, upper);
  }

  override writeCoefficients(member: Member, coefficients: Float64Array, at: number): number {
    return super.writeCoefficients(
      { ...member, location: Math.abs(member.location) },
      coefficients,
      at + this.axis(member.location),
    );
  }

  override fitLocation(moments: Float64Array, at: number, count: number): number {
    return moments[at] <= moments[at + 2]
      ? super.fitLocation(moments, at, count)
      : -super.fitLocation(moments, at + 2, count);
  }

  override fitDispersion(moments: Float64Array, at: number, location: number): number {
    return super.fitDispersion(moments, at + this.axis(location), location);
  }

  override divergence(location: number): number {
    return super.divergence(Math.abs(location));
  }

  override shrink(location: number, share: number): number {
    return Math.sign(location) * super.shrink(Math.abs(location), share);
  }

  override widened(scale: number): Member {
    return { location: scale, dispersion: scale };
  }

  override safeDispersion(location: number): number {
    return super.safeDispersion(Math.abs(location));
  }
}
serializable('UniformFamily', UniformFamily);
