import type { Batch } from '../../core/batch.js';
import { serializable } from '../../core/snapshot.js';
import { nearestOnGrid, widened } from '../../core/space/grid.js';
import {
  type Block,
  type IntegerBlock,
  isContinuous,
  isNumeric,
  onlyValue,
  type RealBlock,
  type Space,
  type WeightsBlock,
} from '../../core/space/space.js';

type NumericBlock = RealBlock | IntegerBlock | WeightsBlock;

/**
 * Some blocks of a space, seen as a space of reals. An integer is a real that gets rounded. Weights are reals
 * in [0, 1] that get divided by their sum, so a weight of exactly zero is a bound like any other.
 */
export class NumericView {
  readonly space: Space;
  private readonly sources: NumericBlock[];

  constructor(whole: Space, hasIntegers: boolean) {
    const isSeen = (block: Block): block is NumericBlock =>
      (hasIntegers ? isNumeric : isContinuous)(block) && !onlyValue(block);
    this.sources = whole.blocks.filter(isSeen);
    this.space = { dimension: 0, blocks: [] };
    for (const source of this.sources) {
      this.space.blocks.push({ ...asReal(source), offset: this.space.dimension });
      this.space.dimension += source.size;
    }
  }

  /** The reals that stand for a whole point. */
  reduce(whole: Float64Array): Float64Array {
    return Float64Array.from(
      this.sources.flatMap(({ offset, size }) => Array.from(whole.subarray(offset, offset + size))),
    );
  }

  /** Fills `whole` with the points that `reals` stand for. The other coordinates are those of `template`. */
  expand(reals: Batch, template: Float64Array, whole: Batch): void {
    whole.reset(reals.size);
    for (let i = 0; i < reals.size; i++) {
      whole.points.set(template, i * whole.dimension);
      this.write(reals.points, i * reals.dimension, whole.points, i * whole.dimension);
    }
  }

  /** Writes a mean and standard deviation of the reals in the whole space's terms. */
  describe(centre: Float64Array, spread: Float64Array, mean: Float64Array, sigma: Float64Array): void {
    this.write(centre, 0, mean, 0);
    for (const [b, { offset, size }] of this.space.blocks.entries()) {
      const source = this.sources[b];
      const total = source.kind === 'weights' ? sumAt(centre, offset, size) || 1 : 1;
      for (let j = 0; j < size; j++) sigma[source.offset + j] = spread[offset + j] / total;
    }
  }

  private write(reals: Float64Array, from: number, whole: Float64Array, row: number): void {
    let at = from;
    for (const source of this.sources) {
      const total = source.kind === 'weights' ? sumAt(reals, at, source.size) : 1;
      for (let j = 0; j < source.size; j++, at++) {
        const value = total > 0 ? reals[at] / total : 1 / source.size;
        whole[row + source.offset + j] = source.kind === 'integer' ? nearestOnGrid(source, j, value) : value;
      }
    }
  }
}
serializable('NumericView', NumericView);

function asReal(block: NumericBlock): RealBlock {
  if (block.kind === 'real') return block;
  if (block.kind === 'integer') return widened(block);
  const all = (value: number): number[] => new Array<number>(block.size).fill(value);
  return {
    ...block,
    kind: 'real',
    lower: all(0),
    upper: all(1),
    spread: undefined,
    log: false,
  };
}

function sumAt(values: Float64Array, from: number, count: number): number {
  let sum = 0;
  for (let j = 0; j < count; j++) sum += values[from + j];
  return sum;
}
