import { logSumExp } from '../math/logarithms.js';
import { drawIndex } from '../random/categorical.js';
import type { Random } from '../random/random.js';
import { serializable } from '../snapshot.js';
import type { Density } from './tilt.js';

export interface Part {
  tilt: Density;
  /** In proportion to its chance of being drawn from. */
  share: number;
  /** The caller's name for it. */
  label: number;
}

/** A mixture of tilts to draw from. */
export class TiltMixture {
  private readonly parts: Part[];
  private readonly shares: Float64Array;
  private readonly logShares: Float64Array;
  private readonly terms: Float64Array;

  constructor(parts: Part[]) {
    const total = parts.reduce((sum, { share }) => sum + share, 0);
    this.parts = parts;
    this.shares = Float64Array.from(parts, ({ share }) => share / total);
    this.logShares = this.shares.map(Math.log);
    this.terms = new Float64Array(parts.length);
  }

  /** Fills a row of features, and returns the label of the part that it came from, or nothing for a void draw. */
  draw(random: Random, features: Float64Array, row: number): number | undefined {
    const { tilt, label } = this.parts[drawIndex(random, this.shares)];
    return tilt.draw(random, features, row) ? label : undefined;
  }

  /** ln(the inputs' density / the mixture's): the weight in eq. 3 of Botev et al. (2013). */
  logWeight(features: Float64Array, row: number): number {
    const { parts, terms, logShares } = this;
    for (let k = 0; k < parts.length; k++) terms[k] = logShares[k] + parts[k].tilt.logRatio(features, row);
    return -logSumExp(terms);
  }
}
serializable('TiltMixture', TiltMixture);
