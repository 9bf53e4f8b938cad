import type { RealBlock, Space } from './space.js';

/** One real coordinate. `lower`, `upper`, `start` and `spread` are in logarithms where `log` is set. */
export interface Axis {
  /** Its place in a point. */
  index: number;
  log: boolean;
  lower: number;
  upper: number;
  start: number;
  spread: number;
  isStartGiven: boolean;
  isSpreadGiven: boolean;
  isRounded: boolean;
  lowerValue: number;
  upperValue: number;
}

/** The real coordinates of a space, on the scale on which they are searched. */
export function realAxes(space: Space): Axis[] {
  return space.blocks.filter((block) => block.kind === 'real').flatMap(axesOf);
}

export function axesOf(block: RealBlock): Axis[] {
  return block.lower.map((_, i) => makeAxis(block, i));
}

/** The variable's value at `position` on the axis: never outside the bounds, and exact on them. */
export function valueAt(axis: Axis, position: number): number {
  if (position <= axis.lower) return axis.lowerValue;
  if (position >= axis.upper) return axis.upperValue;
  return axis.log ? Math.min(axis.upperValue, Math.max(axis.lowerValue, Math.exp(position))) : position;
}

export function positionOf(axis: Axis, value: number): number {
  return axis.log ? Math.log(value) : value;
}

/** A standard deviation on the axis, in the variable's own units near `value`. */
export function spreadAt(axis: Axis, value: number, sigma: number): number {
  return axis.log ? value * sigma : sigma;
}

function makeAxis(block: RealBlock, i: number): Axis {
  const scale = (value: number): number => (block.log ? Math.log(value) : value);
  const lower = scale(block.lower[i]);
  const upper = scale(block.upper[i]);
  const isBounded = Number.isFinite(upper - lower);
  const start = block.start ? scale(block.start[i]) : defaultStart(lower, upper);
  const defaultSpread = isBounded ? (upper - lower) / Math.sqrt(12) : 1;
  const spread = block.spread ? block.spread[i] / (block.log ? Math.exp(start) : 1) : defaultSpread;
  return {
    index: block.offset + i,
    log: block.log,
    lower,
    upper,
    start,
    spread: lower === upper ? 0 : spread,
    isStartGiven: block.start !== undefined,
    isSpreadGiven: block.spread !== undefined,
    isRounded: block.isRounded === true,
    lowerValue: block.lower[i],
    upperValue: block.upper[i],
  };
}

export function defaultStart(lower: number, upper: number): number {
  if (Number.isFinite(upper - lower)) return lower + (upper - lower) / 2;
  if (lower >= 0) return lower + 1;
  return upper <= 0 ? upper - 1 : 0;
}
