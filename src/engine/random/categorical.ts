import type { Random } from './random.js';

/** An index, drawn with the given probabilities. */
export function drawIndex(random: Random, shares: ArrayLike<number>): number {
  let left = random.uniform();
  for (let index = 0; index < shares.length - 1; index++) {
    left -= shares[index];
    if (left < 0) return index;
  }
  return shares.length - 1;
}
