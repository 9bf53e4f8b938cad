// Variables that are used only for some values of earlier choices.
import { axesOf, valueAt } from './axis.js';
import { nearestOnGrid, widened } from './grid.js';
import type { Block, Space } from './space.js';

export function hasConditions(space: Space): boolean {
  return space.blocks.some((block) => block.when);
}

/** Whether the block is used in the point that starts at `points[row]`. */
export function isActive({ when }: Block, points: Float64Array, row = 0): boolean {
  if (!when) return true;
  for (const { index, allowed } of when.requirements) if (!allowed.has(points[row + index])) return false;
  return true;
}

/** The space of the blocks that a point uses. They keep their offsets. */
export function activePart(space: Space, point: Float64Array): Space {
  return { ...space, blocks: space.blocks.filter((block) => isActive(block, point)) };
}

/** Sets the inactive coordinates of point `index` to one fixed legal value, so that equal points have equal bits. */
export function canonicalize(space: Space, points: Float64Array, index: number): void {
  const row = index * space.dimension;
  for (const block of space.blocks)
    if (block.when && !isActive(block, points, row)) points.set(block.when.placeholder, row + block.offset);
}

/** Changes the choices of a point, where it must, so that the block is used. */
export function activate({ when }: Block, point: Float64Array): void {
  for (const { index, allowed } of when?.requirements ?? []) {
    const [first] = allowed;
    if (!allowed.has(point[index])) point[index] = first;
  }
}

/** What a block holds while it is inactive: its start, or else a plain value. */
export function placeholderOf(block: Block): number[] {
  if (block.start) return block.start;
  if (block.kind === 'real') return axesOf(block).map((axis) => valueAt(axis, axis.start));
  if (block.kind === 'integer')
    return axesOf(widened(block)).map((axis, j) => nearestOnGrid(block, j, valueAt(axis, axis.start)));
  const isOrder = block.kind === 'permutation' || block.kind === 'tour';
  const constant = block.kind === 'weights' ? 1 / block.size : 0;
  return Array.from({ length: block.size }, (_, j) => (isOrder ? j : constant));
}
