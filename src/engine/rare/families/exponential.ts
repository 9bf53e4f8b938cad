import { logGamma } from '../../math/logarithms.js';
import { square } from '../../math/power.js';
import { gamma } from '../../random/gamma.js';
import type { Random } from '../../random/random.js';
import { serializable } from '../../snapshot.js';
import { type ContinuousFamily, LEAST_DISPERSION, type Member } from './family.js';

/** Gamma laws for the input over its mean, e, by mean and 1 / shape. The features are e and ln e. */
export class ExponentialFamily implements ContinuousFamily {
  readonly width: number = 2;
  readonly origin = 1;
  private readonly mean: number;

  constructor(mean: number) {
    this.mean = mean;
  }

  draw({ location, dispersion }: Member, random: Random, features: Float64Array, at: number): void {
    const e = Math.abs(location) * dispersion * gamma(random, 1 / dispersion);
    this.place(Math.max(1e-300, e), this.axis(location), features, at);
  }

  axis(_location: number): number {
    return 0;
  }

  place(e: number, axis: number, features: Float64Array, at: number): boolean {
    features[at + axis] = e;
    features[at + axis + 1] = Math.log(e);
    return e > 0;
  }

  logDensity(e: number): number {
    return -e;
  }

  value(features: Float64Array, at: number): number {
    return this.mean * features[at];
  }

  writeCoefficients({ location, dispersion }: Member, coefficients: Float64Array, at: number): number {
    const shape = 1 / dispersion;
    const scale = location * dispersion;
    coefficients[at] = 1 - 1 / scale;
    coefficients[at + 1] = shape - 1;
    return shape === 1 ? Math.log(scale) : logGamma(shape) + shape * Math.log(scale);
  }

  /** A mean that is too small cuts off the draws that would correct it, so a few points cannot set one. */
  fitLocation(moments: Float64Array, at: number, count: number): number {
    return Math.max(count < 5 ? 0.5 : 1e-280, moments[at]);
  }

  /** A closed form that is within 1.5% of the most likely shape. */
  fitDispersion(moments: Float64Array, at: number, _location: number): number {
    const gap = Math.max(LEAST_DISPERSION, Math.log(moments[at]) - moments[at + 1]);
    return (12 * gap) / (3 - gap + Math.sqrt(square(gap - 3) + 24 * gap));
  }

  divergence(location: number): number {
    return location - 1 - Math.log(location);
  }

  shrink(location: number, share: number): number {
    return 1 - share + share * location;
  }

  stretch(location: number, factor: number): number {
    const size = Math.abs(location);
    return size > 1 ? this.shrink(location, factor) : location / (size + factor * (1 - size));
  }

  safeDispersion(location: number): number {
    return Math.min(1, 1 / location);
  }

  widened(scale: number): Member {
    return { location: scale, dispersion: Math.sqrt(scale) };
  }
}
serializable('ExponentialFamily', ExponentialFamily);
