import type { Random } from './random.js';

/** An index, drawn in proportion to the shares. */
export function drawIndex(random: Random, shares: ArrayLike<number>, total = 1): number {
  let left = total * random.uniform();
  for (let index = 0; index < shares.length - 1; index++) {
    left -= shares[index];
    if (left < 0) return index;
  }
  return shares.length - 1;
}
