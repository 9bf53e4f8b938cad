import type { RealBlock, Space } from '../../engine/core/space/space.js';

/** A real keeps between one and ten thousand values in its range, which is as fine as a dial or a scale goes. */
const DIGITS = 3;
/** A wider range stands for no bounds, and says nothing of the digits that matter. */
const WIDEST_RANGE = 1e15;

/** The nearest point whose reals and weights have no more digits than someone can set. */
export function rounded({ blocks }: Space, point: Float64Array): Float64Array {
  const result = point.slice();
  for (const block of blocks) {
    const values = Array.from(point.subarray(block.offset, block.offset + block.size));
    // The user's own start stays as it was written.
    if (block.start?.every((start: number, j: number): boolean => start === values[j])) continue;
    if (block.kind === 'weights') result.set(roundedShares(values), block.offset);
    else if (block.kind === 'real')
      result.set(
        values.map((value: number, j: number): number => roundedReal(block, j, value)),
        block.offset,
      );
  }
  return result;
}

function roundedReal(block: RealBlock, j: number, value: number): number {
  const [lower, upper] = [block.lower[j], block.upper[j]];
  const size = block.log ? value : Math.max(Math.abs(value), block.spread?.[j] ?? 1);
  const scale = block.log || upper - lower > WIDEST_RANGE ? Math.min(size, upper - lower) : upper - lower;
  if (scale === 0) return value;
  const exponent = Math.floor(Math.log10(scale)) - DIGITS;
  // By way of text, since 3 × 0.1 is not 0.3.
  const inUnits = (count: number): number => Number(`${BigInt(count)}e${exponent}`);
  const nearest = Math.round(value / inUnits(1));
  const inside = [nearest, nearest + 1, nearest - 1]
    .map(inUnits)
    .find((candidate: number): boolean => candidate >= lower && candidate <= upper);
  return inside ?? value;
}

/** Rounding the running sum keeps the total at 1. */
function roundedShares(shares: number[]): number[] {
  const whole = Number(`1e${DIGITS + Math.floor(Math.log10(shares.length))}`);
  let sum = 0;
  return shares.map((share: number): number => {
    const before = Math.round(sum * whole);
    sum += share;
    return (Math.round(sum * whole) - before) / whole;
  });
}
