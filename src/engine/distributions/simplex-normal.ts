import type { Batch } from '../core/batch.js';
import { axesOf } from '../core/space/axis.js';
import type { WeightsBlock } from '../core/space/space.js';
import type { Random } from '../random/random.js';
import { indices, shuffle } from '../random/shuffle.js';
import { truncatedNormal } from '../random/truncated-normal.js';
import { serializable } from '../snapshot.js';
import { IndependentNormal } from './independent-normal.js';

/** Weights drawn in random order, each truncated to what is left of 1: Botev et al. (2013), Algorithm 4.2. */
export class SimplexNormal extends IndependentNormal {
  private readonly turns: Int32Array;

  constructor({ offset, size }: WeightsBlock) {
    const all = (value: number): number[] => new Array<number>(size).fill(value);
    const [lower, upper, even] = [all(0), all(1), all(1 / size)];
    super(axesOf({ kind: 'real', offset, size, lower, upper, start: even, spread: even, log: false }));
    this.turns = indices(size);
  }

  override sample({ points, dimension, size }: Batch, random: Random): void {
    const { turns, mean, sigma } = this;
    const last = turns.length - 1;
    for (let at = this.axes[0].index; at < size * dimension; at += dimension) {
      shuffle(turns, random);
      let left = 1;
      for (let turn = 0; turn < last; turn++) {
        const j = turns[turn];
        points[at + j] = truncatedNormal(random, mean[j], sigma[j], 0, left);
        left -= points[at + j];
      }
      points[at + turns[last]] = left;
    }
  }
}
serializable('SimplexNormal', SimplexNormal);
