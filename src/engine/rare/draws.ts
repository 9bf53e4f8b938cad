import type { Random } from '../random/random.js';
import { serializable } from '../snapshot.js';
import type { Inputs } from './inputs.js';
import { Tally } from './tally.js';
import type { TiltMixture } from './tilt-mixture.js';

/** A batch of draws and their performances. A failed or pending one is NaN, which is past no level. */
export class Draws {
  size = 0;
  readonly features: Float64Array;
  /** Draw i, in the inputs' own units, is `points[i·dimension ..]`. */
  readonly points: Float64Array;
  readonly values: Float64Array;
  /** The label of the mixture's part that each came from. */
  readonly labels: Int32Array;
  private readonly inputs: Inputs;
  /** Draws that the inputs cannot take. They cost no evaluation, but count as misses. */
  private voided = 0;

  constructor(inputs: Inputs, capacity: number) {
    this.inputs = inputs;
    this.features = new Float64Array(capacity * inputs.width);
    this.points = new Float64Array(capacity * inputs.families.length);
    this.values = new Float64Array(capacity);
    this.labels = new Int32Array(capacity);
  }

  /** Draws rows `from` to `to`, which becomes the size. */
  fill(from: number, to: number, mixture: TiltMixture, random: Random): void {
    if (from === 0) this.voided = 0;
    for (let row = from; row < to; row++) {
      let label = mixture.draw(random, this.features, row);
      for (; label === undefined; this.voided++) label = mixture.draw(random, this.features, row);
      this.labels[row] = label;
      this.inputs.writePoint(this.features, row, this.points);
      this.values[row] = NaN;
    }
    this.size = to;
  }

  rowsPast(level: number, from: number, to: number): number[] {
    const rows: number[] = [];
    for (let row = from; row < to; row++) if (this.values[row] >= level) rows.push(row);
    return rows;
  }

  /** Counts the first `count` rows, which `mixture` drew, toward the probability of reaching the level. */
  tally(level: number, count: number, mixture: TiltMixture, tally: Tally = new Tally()): Tally {
    tally.count += count + this.voided;
    for (const row of this.rowsPast(level, 0, count)) tally.addHit(mixture.logWeight(this.features, row));
    return tally;
  }
}
serializable('Draws', Draws);
