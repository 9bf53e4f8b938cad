import { Batch } from '../../core/batch.js';
import { realAxes } from '../../core/space/axis.js';
import { asReal, nearestOnGrid } from '../../core/space/grid.js';
import { ScaledBox } from '../../core/space/scaled-box.js';
import type { Block, NumericBlock, Space } from '../../core/space/space.js';
import { isContinuous, isNumeric, onlyValue } from '../../core/space/space.js';
import { sumOf } from '../../math/vector.js';
import { serializable } from '../../snapshot.js';

/** An unbounded coordinate this many ranges out is running away. */
const RUNAWAY = 1e60;

/**
 * Some blocks of a space, seen as a scaled box of reals. An integer is a real that gets rounded. Weights are reals
 * in [0, 1] that get divided by their sum, so a weight of exactly zero is a bound like any other.
 */
export class Subspace {
  readonly box: ScaledBox;
  private readonly sources: NumericBlock[];
  /** The sources' coordinates as reals, one after another. */
  private readonly reals: Batch;
  /** True where those are the whole point. */
  private readonly isWhole: boolean;

  constructor({ blocks, dimension }: Space, hasIntegers: boolean) {
    const isSeen = (block: Block): block is NumericBlock =>
      (hasIntegers ? isNumeric : isContinuous)(block) && !onlyValue(block);
    this.sources = blocks.filter(isSeen);
    const seen: Space = { dimension: 0, blocks: [] };
    for (const source of this.sources) {
      seen.blocks.push({ ...asReal(source), offset: seen.dimension });
      seen.dimension += source.size;
    }
    this.box = new ScaledBox(realAxes(seen), seen.dimension);
    this.reals = new Batch(seen.dimension);
    this.isWhole = seen.dimension === dimension && blocks.every(({ kind }) => kind === 'real');
  }

  /** Where a whole point lies in the box. */
  reduce(whole: Float64Array): Float64Array {
    if (this.isWhole) return this.box.reduce(whole);
    const reals = this.sources.flatMap(({ offset, size }) =>
      Array.from(whole.subarray(offset, offset + size)),
    );
    return this.box.reduce(Float64Array.from(reals));
  }

  hasRunAway(whole: Float64Array): boolean {
    return !this.box.isFinite && this.reduce(whole).some((x) => Math.abs(x) > RUNAWAY);
  }

  /** `reduce` for a batch, with its results. */
  reduceAll(whole: Batch): Batch {
    return this.box.reduceAll(whole, this);
  }

  /** Fills `whole` with the points that `scaled` stand for. The other coordinates are those of `template`. */
  expand(scaled: Batch, template: Float64Array, whole: Batch, isClearOfBounds = false): void {
    const reals = this.isWhole ? whole : this.reals;
    reals.reset(scaled.size);
    this.box.expandAll(scaled, reals, isClearOfBounds);
    if (this.isWhole) return;
    whole.reset(scaled.size);
    for (let i = 0; i < scaled.size; i++) {
      whole.points.set(template, i * whole.dimension);
      this.write(reals.points, i * reals.dimension, whole.points, i * whole.dimension);
    }
  }

  /** Overwrites its coordinates of a whole mean and standard deviation with scaled ones. */
  describe(centre: Float64Array, spread: Float64Array, mean: Float64Array, sigma: Float64Array): void {
    const means = this.isWhole ? mean : new Float64Array(this.reals.dimension);
    const sigmas = this.isWhole ? sigma : means.slice();
    this.box.describe(centre, spread, means, sigmas);
    if (this.isWhole) return;
    this.write(means, 0, mean, 0);
    let at = 0;
    for (const { kind, offset, size } of this.sources) {
      const total = kind === 'weights' ? sumOf(means.subarray(at, at + size)) || 1 : 1;
      for (let j = 0; j < size; j++) sigma[offset + j] = sigmas[at++] / total;
    }
  }

  private write(reals: Float64Array, from: number, whole: Float64Array, row: number): void {
    let at = from;
    for (const source of this.sources) {
      const total = source.kind === 'weights' ? sumOf(reals.subarray(at, at + source.size)) : 1;
      for (let j = 0; j < source.size; j++, at++) {
        const value = total > 0 ? reals[at] / total : 1 / source.size;
        whole[row + source.offset + j] = source.kind === 'integer' ? nearestOnGrid(source, j, value) : value;
      }
    }
  }
}
serializable('Subspace', Subspace);
