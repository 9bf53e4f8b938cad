import type { Random } from '../../random/random.js';
import { serializable } from '../../snapshot.js';
import { type ContinuousFamily, LEAST_DISPERSION, type Member } from './family.js';

/** Normal laws for the standardized input z, by mean and variance. The features are z and z². */
export class NormalFamily implements ContinuousFamily {
  readonly width = 2;
  readonly origin = 0;
  private readonly mean: number;
  private readonly deviation: number;

  constructor(mean: number, deviation: number) {
    this.mean = mean;
    this.deviation = deviation;
  }

  draw({ location, dispersion }: Member, random: Random, features: Float64Array, at: number): void {
    this.place(location + Math.sqrt(dispersion) * random.normal(), 0, features, at);
  }

  axis(): number {
    return 0;
  }

  place(z: number, _axis: number, features: Float64Array, at: number): boolean {
    features[at] = z;
    features[at + 1] = z * z;
    return true;
  }

  logDensity(z: number): number {
    return -0.5 * (z * z + Math.log(2 * Math.PI));
  }

  value(features: Float64Array, at: number): number {
    return this.mean + this.deviation * features[at];
  }

  writeCoefficients({ location, dispersion }: Member, coefficients: Float64Array, at: number): number {
    coefficients[at] = location / dispersion;
    coefficients[at + 1] = 0.5 - 0.5 / dispersion;
    return 0.5 * ((location * location) / dispersion + Math.log(dispersion));
  }

  fitLocation(moments: Float64Array, at: number): number {
    return moments[at];
  }

  fitDispersion(moments: Float64Array, at: number): number {
    return Math.max(LEAST_DISPERSION, moments[at + 1] - moments[at] * moments[at]);
  }

  divergence(location: number): number {
    return 0.5 * location * location;
  }

  shrink(location: number, share: number): number {
    return share * location;
  }

  stretch(location: number, factor: number): number {
    return factor * location;
  }

  safeDispersion(): number {
    return 1;
  }

  widened(scale: number): Member {
    return { location: 0, dispersion: scale * scale };
  }
}
serializable('NormalFamily', NormalFamily);
