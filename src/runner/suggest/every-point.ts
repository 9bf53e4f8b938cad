import { isActive, placeholderOf } from '../../engine/core/space/conditions.js';
import { nearestOnGrid, stepCount, stepSize } from '../../engine/core/space/grid.js';
import type { Block, Space } from '../../engine/core/space/space.js';

/** Each point of a finite space in turn. A variable with endlessly many values is held at one. */
export function* everyPoint({ blocks, dimension }: Space): Generator<Float64Array> {
  const point = new Float64Array(dimension);
  const owners = blocks.flatMap((block: Block): Block[] => new Array<Block>(block.size).fill(block));
  function valuesAt(index: number): Iterator<number> {
    const block = owners[index];
    const earlier = point.subarray(block.offset, index);
    return isActive(block, point)
      ? nextValues(block, earlier)
      : [placeholderOf(block)[earlier.length]].values();
  }
  // A stack, since a recursion as deep as a long vector would overflow.
  const stack = [valuesAt(0)];
  while (stack.length > 0) {
    const { done, value } = stack[stack.length - 1].next();
    if (done) {
      stack.pop();
      continue;
    }
    point[stack.length - 1] = value;
    if (stack.length === dimension) yield point.slice();
    else stack.push(valuesAt(stack.length));
  }
}

/** What a block's next coordinate can be, after those before it. */
function* nextValues(block: Block, earlier: Float64Array): Generator<number> {
  const j = earlier.length;
  if (block.kind === 'integer' && stepCount(block, j) < Infinity) {
    for (let k = 0; k <= stepCount(block, j); k++)
      yield nearestOnGrid(block, j, block.lower[j] + k * stepSize(block, j));
  } else if (block.kind === 'choice') yield* new Array(block.count).keys();
  else if (block.kind === 'binary') yield* [0, 1];
  else if (block.kind === 'subset') {
    const spent = earlier.reduce(
      (sum: number, bit: number, item: number): number => sum + bit * block.costs[item],
      0,
    );
    yield* spent + block.costs[j] <= block.budget ? [0, 1] : [0];
  } else if (block.kind === 'tour' && j === 0) yield 0;
  else if (block.kind === 'tour' || block.kind === 'permutation') {
    for (let item = 0; item < block.size; item++) if (!earlier.includes(item)) yield item;
  } else yield placeholderOf(block)[j];
}
