import { Batch } from '../../core/batch.js';
import { type EvaluationCache, fingerprint } from '../../core/evaluation-cache.js';
import { canonicalize, hasConditions, isActive } from '../../core/space/conditions.js';
import { nearestOnGrid, stepSize } from '../../core/space/grid.js';
import type { Block, IntegerBlock, Space } from '../../core/space/space.js';
import { isContinuous, onlyValue } from '../../core/space/space.js';
import { costOf } from '../../distributions/budgeted-bernoulli.js';
import { serializable } from '../../snapshot.js';
import { countPoints } from './count.js';

/** Counts through a finite space like an odometer. Once it has run over, every point has been evaluated. */
export class Odometer {
  /** A batch of one: the point at which it stands. */
  readonly cursor: Batch;
  /** The number of distinct points; at most this many where there is a subset. */
  readonly count: number;
  isOver = false;
  private readonly space: Space;
  /** The fastest wheel first. A choice may turn only while the variables that depend on it are at their first. */
  private readonly wheels: Block[];
  /** The cursor, but with inactive variables at their first values. */
  private readonly reading: Float64Array;
  private key = 0;

  private constructor(space: Space) {
    this.space = space;
    this.wheels = hasConditions(space) ? space.blocks.toReversed() : space.blocks;
    this.count = countPoints(space);
    this.cursor = Batch.of(new Float64Array(space.dimension));
    this.reading = new Float64Array(space.dimension);
    for (const block of space.blocks) this.reading.set(firstOf(block), block.offset);
    this.moveCursor();
  }

  static of(space: Space): Odometer | undefined {
    const isEndless = (block: Block): boolean =>
      block.kind === 'integer'
        ? ![...block.lower, ...block.upper].every(Number.isFinite)
        : isContinuous(block) && !onlyValue(block);
    return space.blocks.some(isEndless) ? undefined : new Odometer(space);
  }

  /** Moves on to the first point that is not known. */
  skipKnown(cache: EvaluationCache): void {
    while (!this.isOver && cache.has(this.key)) this.step();
  }

  step(): void {
    const { reading } = this;
    this.isOver = !this.wheels.some((block) => isActive(block, reading) && advance(block, reading));
    this.moveCursor();
  }

  private moveCursor(): void {
    this.cursor.points.set(this.reading);
    canonicalize(this.space, this.cursor.points, 0);
    this.key = fingerprint(this.cursor, 0);
  }
}
serializable('Odometer', Odometer);

function firstOf(block: Block): number[] {
  if (block.kind === 'integer') return block.lower;
  const isOrder = block.kind === 'permutation' || block.kind === 'tour';
  return onlyValue(block) ?? Array.from({ length: block.size }, (_, j) => (isOrder ? j : 0));
}

/** Moves the block to its next value. After its last it returns false, and stands at its first again. */
function advance(block: Block, point: Float64Array): boolean {
  const { offset, size } = block;
  if (isContinuous(block)) return false;
  if (block.kind === 'permutation') return nextOrder(point.subarray(offset, offset + size));
  if (block.kind === 'tour') return nextOrder(point.subarray(offset + 1, offset + size));
  if (block.kind === 'integer') return nextOnGrid(block, point);
  const last = block.kind === 'choice' ? block.count - 1 : 1;
  for (let j = 0; j < size; j++) {
    const isAllowed = ++point[offset + j] <= last;
    if (isAllowed && (block.kind !== 'subset' || costOf(block, point, offset) <= block.budget)) return true;
    point[offset + j] = 0;
  }
  return false;
}

function nextOnGrid(block: IntegerBlock, point: Float64Array): boolean {
  for (let j = 0, at = block.offset; j < block.size; j++, at++) {
    const isLast = point[at] >= block.upper[j];
    point[at] = isLast ? block.lower[j] : nearestOnGrid(block, j, point[at] + stepSize(block, j));
    if (!isLast) return true;
  }
  return false;
}

/** The next order, lexicographically. */
function nextOrder(items: Float64Array): boolean {
  let tail = items.length - 1;
  while (tail > 0 && items[tail - 1] > items[tail]) tail--;
  items.subarray(tail).reverse();
  if (tail <= 0) return false;
  let larger = tail;
  while (items[larger] < items[tail - 1]) larger++;
  [items[tail - 1], items[larger]] = [items[larger], items[tail - 1]];
  return true;
}
