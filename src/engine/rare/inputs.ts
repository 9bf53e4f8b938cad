import { serializable } from '../snapshot.js';
import type { Family } from './families/family.js';

/** The independent inputs of an event, and where each one's features lie in a row. */
export class Inputs {
  readonly families: Family[];
  readonly offsets: number[] = [];
  /** The features in a row. */
  readonly width: number = 0;

  constructor(families: Family[]) {
    this.families = families;
    for (const family of families) {
      this.offsets.push(this.width);
      this.width += family.width;
    }
  }

  /** Writes the inputs' values for a row of features. */
  writePoint(features: Float64Array, row: number, points: Float64Array): void {
    const { families, offsets, width } = this;
    for (let j = 0; j < families.length; j++)
      points[row * families.length + j] = families[j].value(features, row * width + offsets[j]);
  }
}
serializable('Inputs', Inputs);
