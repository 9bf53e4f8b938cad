import { axesOf } from '../../core/space/axis.js';
import { canonicalize } from '../../core/space/conditions.js';
import { asReal } from '../../core/space/grid.js';
import { ScaledBox } from '../../core/space/scaled-box.js';
import { isNumeric, onlyValue, type Space } from '../../core/space/space.js';
import { serializable } from '../../snapshot.js';

/**
 * How a model sees a point. First come its numbers, each in units of its range and measured from the middle. Then
 * come its choices and bits, of which it matters only whether they are equal.
 */
export class Features {
  readonly numbers: number;
  readonly size: number;
  readonly box: ScaledBox;
  private readonly middle: Float64Array;
  private readonly labelIndices: number[];
  /** The free variables that have a condition. */
  private readonly conditional: Space;

  /** An order has no distance that a kernel could use. */
  static canEncode({ blocks }: Space): boolean {
    return blocks.every(
      (block) => (block.kind !== 'permutation' && block.kind !== 'tour') || onlyValue(block),
    );
  }

  constructor({ blocks, dimension }: Space) {
    const free = blocks.filter((block) => !onlyValue(block));
    const box = new ScaledBox(free.filter(isNumeric).map(asReal).flatMap(axesOf), dimension);
    this.box = box;
    this.middle = box.start.map((start, j) => (box.isBounded(j) ? box.lower[j] + 0.5 : start));
    this.labelIndices = free
      .filter((block) => !isNumeric(block))
      .flatMap(({ offset, size }) => Array.from({ length: size }, (_, j) => offset + j));
    this.conditional = { dimension, blocks: free.filter((block) => block.when) };
    this.numbers = box.size;
    this.size = box.size + this.labelIndices.length;
  }

  /** Points that differ only in inactive variables have the same features. */
  of(point: Float64Array, features = new Float64Array(this.size)): Float64Array {
    const { box, middle, labelIndices, conditional } = this;
    const canonical = conditional.blocks.length > 0 ? point.slice() : point;
    canonicalize(conditional, canonical, 0);
    for (let j = 0; j < box.size; j++) features[j] = box.scaledAt(j, canonical) - middle[j];
    for (let k = 0; k < labelIndices.length; k++) features[box.size + k] = canonical[labelIndices[k]];
    return features;
  }

  /** Two different labels are as far apart as the ends of a range. */
  squaredDistance(a: Float64Array, b: Float64Array): number {
    let sum = 0;
    for (let j = 0; j < this.numbers; j++) sum += (a[j] - b[j]) * (a[j] - b[j]);
    for (let j = this.numbers; j < this.size; j++) sum += Number(a[j] !== b[j]);
    return sum;
  }
}
serializable('Features', Features);
