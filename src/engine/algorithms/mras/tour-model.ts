import type { Batch } from '../../core/batch.js';
import type { Elites } from '../../core/elites.js';
import type { Inspection } from '../../core/inspection.js';
import type { TourBlock } from '../../core/space/space.js';
import { favourStart } from '../../distributions/product.js';
import { Transitions } from '../../distributions/transitions.js';
import type { Random } from '../../random/random.js';
import { serializable } from '../../snapshot.js';
import type { Model } from './model.js';

/** A step whose probability has decayed to nothing is still taken when no other city is left. */
const LEAST_PROBABILITY = 1e-300;

class TourLaw extends Transitions {
  drawRow({ points, dimension }: Batch, index: number, random: Random): void {
    this.draw(points, index * dimension + this.offset, random);
  }

  /** Each step is renormalized over the cities not yet visited, as in drawing. */
  logProbability({ points, dimension }: Batch, index: number): number {
    const { cells, rows: size } = this.table;
    const at = index * dimension + this.offset;
    let sum = 0;
    for (let step = 1; step < size; step++) {
      const row = points[at + step - 1] * size;
      let open = 0;
      for (let later = step; later < size; later++)
        open += cells[row + points[at + later]] + LEAST_PROBABILITY;
      sum += Math.log((cells[row + points[at + step]] + LEAST_PROBABILITY) / open);
    }
    return sum;
  }
}
serializable('TourLaw', TourLaw);

/** The transition matrix of section V-C. */
export class TourModel implements Model {
  private readonly first: TourLaw;
  private readonly current: TourLaw;

  constructor(block: TourBlock) {
    this.first = new TourLaw(block);
    this.current = new TourLaw(block);
    favourStart(this.current, block);
  }

  get isDegenerate(): boolean {
    return this.current.indecision() < 1e-6;
  }

  sample(batch: Batch, isFromFirst: Uint8Array, random: Random): void {
    for (let i = 0; i < batch.size; i++)
      (isFromFirst[i] ? this.first : this.current).drawRow(batch, i, random);
  }

  logDensity(batch: Batch, index: number, underFirst: boolean): number {
    return (underFirst ? this.first : this.current).logProbability(batch, index);
  }

  update(elites: Elites, weights: Float64Array, smoothing: number): void {
    this.current.update(elites, weights, { location: smoothing, spread: smoothing });
  }

  describe(mean: Float64Array, sigma: Float64Array): void {
    this.current.describe(mean, sigma);
  }

  inspect(): Inspection[] {
    return this.current.inspect();
  }
}
serializable('TourModel', TourModel);
