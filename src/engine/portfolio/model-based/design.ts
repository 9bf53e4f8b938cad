import { Batch } from '../../core/batch.js';
import type { Space } from '../../core/space/space.js';
import { Product } from '../../distributions/product.js';
import type { Random } from '../../random/random.js';
import { indices, shuffle } from '../../random/shuffle.js';
import { Subspace } from '../../wrappers/subspace/subspace.js';

/** A first sample covers this share of each range: its middle tells more than its corners. Tuned on small budgets. */
export const FIRST_WIDTH = 0.5;

/** A Latin hypercube, over a share of each range or of a given spread. Each value of a choice comes up equally often. */
export function latinHypercube(space: Space, random: Random, size: number, share: number): Batch {
  const numeric = new Subspace(space, true);
  const { box } = numeric;
  const scaled = new Batch(box.size, size);
  const spreads = box.spreads(NaN);
  for (let j = 0; j < box.size; j++) {
    const isWhole = box.isBounded(j) && Number.isNaN(spreads[j]);
    const middle = isWhole ? box.lower[j] + 0.5 : box.start[j];
    const width = share * (Math.sqrt(12) * spreads[j] || 1);
    const [from, to] = [box.clamp(j, middle - width / 2), box.clamp(j, middle + width / 2)];
    for (const [i, cell] of shuffle(indices(size), random).entries())
      scaled.points[i * box.size + j] = from + ((to - from) * (cell + random.uniform())) / size;
  }
  const design = new Batch(space.dimension, size);
  new Product(space).sample(design, random);
  const whole = new Batch(space.dimension);
  for (let i = 0; i < size; i++) {
    numeric.expand(Batch.of(scaled.pointAt(i)), design.pointAt(i), whole);
    design.pointAt(i).set(whole.pointAt(0));
  }
  for (const block of space.blocks) {
    if (block.kind !== 'choice' && block.kind !== 'binary') continue;
    const count = block.kind === 'choice' ? block.count : 2;
    for (let j = block.offset; j < block.offset + block.size; j++) {
      const values = shuffle(indices(count), random);
      for (const [i, turn] of shuffle(indices(size), random).entries())
        design.pointAt(i)[j] = values[turn % count];
    }
  }
  return design;
}
