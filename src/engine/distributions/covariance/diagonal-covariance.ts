import { square } from '../../math/power.js';
import { serializable } from '../../snapshot.js';
import type { Covariance } from './covariance.js';

/** Independent coordinates: time and memory linear in n. */
export class DiagonalCovariance implements Covariance {
  private readonly deviations: Float64Array;
  private readonly variances: Float64Array;

  constructor(deviations: Float64Array) {
    this.deviations = deviations.slice();
    this.variances = deviations.map(square);
  }

  colour(normals: Float64Array, steps: Float64Array, count: number): void {
    const { deviations } = this;
    const n = deviations.length;
    for (let row = 0; row < count * n; row += n) {
      for (let j = 0; j < n; j++) steps[row + j] = deviations[j] * normals[row + j];
    }
  }

  whiten(vector: Float64Array): void {
    for (let j = 0; j < vector.length; j++) vector[j] /= this.deviations[j];
  }

  update(kept: number, steps: Float64Array, weights: Float64Array, count: number): boolean {
    const { deviations, variances } = this;
    const n = variances.length;
    for (let j = 0; j < n; j++) variances[j] *= kept;
    for (let k = 0; k < count; k++) {
      for (let j = 0; j < n; j++) variances[j] += weights[k] * steps[k * n + j] * steps[k * n + j];
    }
    for (let j = 0; j < n; j++) deviations[j] = Math.sqrt(variances[j]);
    return deviations.every((deviation) => deviation > 0 && deviation < Infinity);
  }

  variance(j: number): number {
    return this.variances[j];
  }
}
serializable('DiagonalCovariance', DiagonalCovariance);
