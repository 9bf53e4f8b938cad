// The values of an integer or of a real with a step. Points hold the values themselves, never the count of steps.

import { clamp } from '../../math/vector.js';
import { axesOf } from './axis.js';
import type { IntegerBlock, NumericBlock, RealBlock, Step } from './space.js';

/** Without an upper bound, the first sample of a logarithm has this deviation: 95% within a factor of 400. */
const UNBOUNDED_LOG_SPREAD = 3;

/** The value `count` steps above `lower`. Decimals are added as whole numbers, so three steps of 0.1 make 0.3. */
export function afterSteps({ size, scale, top }: Step, lower: number, count: number): number {
  const value =
    scale > 0 ? (Math.round(lower * scale) + count * Math.round(size * scale)) / scale : lower + count * size;
  return Math.min(value, top) + 0;
}

/** The legal value of element `j` that is nearest to `value`. */
export function nearestOnGrid(block: IntegerBlock, j: number, value: number): number {
  const lower = block.lower[j];
  const step = block.steps?.[j];
  if (step) return afterSteps(step, lower, clamp(Math.round((value - lower) / step.size), 0, step.last));
  const whole = clamp(Math.round(value), lower, block.upper[j]);
  return clamp(whole, Number.MIN_SAFE_INTEGER, Number.MAX_SAFE_INTEGER) + 0;
}

export function stepSize(block: IntegerBlock, j: number): number {
  return block.steps?.[j].size ?? 1;
}

/** The number of steps from the lower bound of element `j` to its upper one. */
export function stepCount(block: IntegerBlock, j: number): number {
  const range = block.upper[j] - block.lower[j];
  return block.steps && range < Infinity ? block.steps[j].last : range;
}

/** The reals that round to the block's values. Each bound owns a cell as wide as any other value's. */
export function widened(block: IntegerBlock): RealBlock {
  const { offset, size, start, log = false } = block;
  const margin = (j: number): number => (block.lower[j] < block.upper[j] ? stepSize(block, j) / 2 : 0);
  const lower = block.lower.map((bound, j) => Math.max(bound - margin(j), log ? bound / 2 : -Infinity));
  const upper = block.upper.map((bound, j) => bound + margin(j));
  const reals: RealBlock = { kind: 'real', offset, size, lower, upper, start, spread: block.spread, log };
  if (block.spread) return reals;
  const spread = axesOf(reals).map((axis, j) => {
    const isBounded = axis.upper - axis.lower < Infinity;
    if (log) return (isBounded ? axis.spread : UNBOUNDED_LOG_SPREAD) * Math.exp(axis.start);
    // Without bounds, a real's default spread of 1 would reach only a handful of whole numbers.
    return isBounded ? axis.spread : Math.max(100 * stepSize(block, j), Math.abs(axis.start));
  });
  return { ...reals, spread };
}

/** The reals that stand for a block of numbers. Each weight lies in [0, 1]. */
export function asReal(block: NumericBlock): RealBlock {
  if (block.kind === 'real') return block;
  if (block.kind === 'integer') return { ...widened(block), isRounded: true };
  const all = (value: number): number[] => new Array<number>(block.size).fill(value);
  return { ...block, kind: 'real', lower: all(0), upper: all(1), spread: undefined, log: false };
}
