import { clamp } from '../../math/vector.js';
import type { Random } from '../../random/random.js';
import { serializable } from '../../snapshot.js';
import type { Family, Member } from './family.js';

/** A fit makes no outcome rarer than this, or than it is in the input: the event may need it. By judgement. */
const LEAST_CHANCE = 0.02;

/** Bernoulli laws by the chance of the input's rarer outcome, which is also the one feature. */
export class BernoulliFamily implements Family {
  readonly width = 1;
  readonly origin: number;
  private readonly rarer: number;

  constructor(probability: number) {
    this.rarer = Number(probability <= 0.5);
    this.origin = Math.min(probability, 1 - probability);
  }

  draw({ location }: Member, random: Random, features: Float64Array, at: number): void {
    features[at] = Number(random.uniform() < location);
  }

  value(features: Float64Array, at: number): number {
    return features[at] === 1 ? this.rarer : 1 - this.rarer;
  }

  writeCoefficients({ location }: Member, coefficients: Float64Array, at: number): number {
    if (location === this.origin) return 0;
    const normalizer = Math.log1p(-this.origin) - Math.log1p(-location);
    coefficients[at] = Math.log(location) - Math.log(this.origin) + normalizer;
    return normalizer;
  }

  fitLocation(moments: Float64Array, at: number): number {
    return clamp(moments[at], Math.min(this.origin, LEAST_CHANCE), 1 - LEAST_CHANCE);
  }

  fitDispersion(): number {
    return 1;
  }

  divergence(location: number): number {
    const { origin } = this;
    if (location === origin) return 0;
    return location * Math.log(location / origin) + (1 - location) * Math.log((1 - location) / (1 - origin));
  }

  shrink(location: number, share: number): number {
    return this.origin + share * (location - this.origin);
  }

  stretch(location: number, factor: number): number {
    return location > this.origin ? Math.min(1 - LEAST_CHANCE, this.shrink(location, factor)) : location;
  }

  safeDispersion(): number {
    return 1;
  }

  widened(scale: number): Member {
    const location = this.origin === 0 ? 0 : this.origin + (1 - this.origin) * 0.03 * (scale * scale - 1);
    return { location, dispersion: 1 };
  }
}
serializable('BernoulliFamily', BernoulliFamily);
