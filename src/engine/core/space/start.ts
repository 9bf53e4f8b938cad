// The starts of the variables that have no centre and spread to hold them: all but reals and integers.

import { axesOf, spreadAt } from './axis.js';
import { activate } from './conditions.js';
import { stepSize, widened } from './grid.js';
import type { Block, IntegerBlock, RealBlock, Space } from './space.js';

/** The share of a first distribution that goes to the start. The rest keeps every other value within reach. */
export const START_SHARE = 0.5;
/** Near a start, a number's first deviation is this share of the usual one: 3% of a bounded range. */
const NARROWING = 0.1;

export function isCentred(block: Block): block is RealBlock | IntegerBlock {
  return block.kind === 'real' || block.kind === 'integer';
}

/** Whether a variable other than a real or an integer has a start. */
export function hasDiscreteStart(space: Space): boolean {
  return space.blocks.some((block) => block.start && !isCentred(block));
}

export function withoutDiscreteStarts(space: Space): Space {
  return {
    ...space,
    blocks: space.blocks.map((block) => (isCentred(block) ? block : { ...block, start: undefined })),
  };
}

/** The space with a narrow first sample for each number that has a start and no spread. */
export function nearStart(space: Space): Space {
  const narrowed = (block: Block): Block => {
    const { start } = block;
    if (!start || !isCentred(block) || block.spread) return block;
    const spread = axesOf(block.kind === 'real' ? block : widened(block)).map((axis, j) =>
      Math.max(
        NARROWING * spreadAt(axis, start[j], axis.spread),
        block.kind === 'real' ? 0 : stepSize(block, j),
      ),
    );
    return { ...block, spread };
  };
  return { ...space, blocks: space.blocks.map(narrowed) };
}

/** Writes every start into the first point. A choice without one takes a value under which the starts are used. */
export function writeStarts(space: Space, points: Float64Array): void {
  const started = space.blocks.filter((block) => block.start);
  for (const block of started.toReversed()) activate(block, points);
  for (const { start = [], offset } of started) points.set(start, offset);
}
